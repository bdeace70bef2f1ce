core_sources += files(
  'first.c',
  'opl.c',
  'opn.c',
  'pulse.c',
  'sample.c',
  'synth.c',
  'wave.c',
)
