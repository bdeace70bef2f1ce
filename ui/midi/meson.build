ui_sources += files(
  'midi.c',
  'targets.c',
)
