ui_sources += files(
  'midi.c',
  'rhythm-rom.c',
  'pattern.c',
  'rows.c',
  'sound.c',
  'window.c',
)
