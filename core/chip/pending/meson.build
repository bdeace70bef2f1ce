core_sources += files(
  'opl.c',
  'sample.c',
  'synth.c',
)
