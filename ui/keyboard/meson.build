ui_sources += files(
  'keyboard.c',
  'piano.c',
  'shortcuts.c',
)
