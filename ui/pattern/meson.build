ui_sources += files(
  'actions.c',
  'commands.c',
  'header.c',
  'ink.c',
  'layout.c',
  'paint.c',
  'pointer.c',
  'view.c',
)
