ui_sources += files(
  'commands.c',
  'listen.c',
  'page.c',
  'settings.c',
  'view-draw.c',
  'view-input.c',
  'view.c',
  'work.c',
)
