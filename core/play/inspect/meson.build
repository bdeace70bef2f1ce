core_sources += files(
  'chip-outputs.c',
  'compare.c',
  'portrait.c',
  'sample-fit.c',
  'tuning.c',
  'wave-motion.c',
)
