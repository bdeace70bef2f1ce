ui_sources += files(
  'monitor.c',
  'pictures.c',
  'reference.c',
  'registers.c',
  'scope.c',
  'trace.c',
)
