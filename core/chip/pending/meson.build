core_sources += files(
  'opl.c',
  'pulse.c',
  'sample.c',
  'synth.c',
)
