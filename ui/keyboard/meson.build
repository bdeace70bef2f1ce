ui_sources += files(
  'keyboard.c',
  'piano.c',
  'shortcuts.c',
)
ui_sources += files('keymap.c', 'palette.c', 'shortcuts-window.c')
