ui_sources += files(
  'midi.c',
  'rows.c',
  'sound.c',
  'window.c',
)
