core_sources += files(
  'opl.c',
  'synth.c',
)
