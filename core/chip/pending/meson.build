core_sources += files(
  'opl.c',
  'sample.c',
  'pulse.c',
  'synth.c',
)
