ui_sources += files(
  'keyboard.c',
  'keymap.c',
  'palette.c',
  'piano.c',
  'shortcuts-window.c',
  'shortcuts.c',
)
