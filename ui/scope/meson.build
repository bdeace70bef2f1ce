ui_sources += files(
  'icons.c',
  'monitor.c',
  'pictures.c',
  'reference.c',
  'registers.c',
  'scope.c',
  'trace.c',
)
