ui_sources += files(
  'midi.c',
  'rhythm-rom.c',
  'rows.c',
  'sound.c',
  'window.c',
)
