core_sources += files(
  'opl.c',
  'opn.c',
  'pulse.c',
  'sample.c',
  'synth.c',
  'wave.c',
)
