ui_sources += files(
  'monitor.c',
  'pictures.c',
  'registers.c',
  'scope.c',
  'trace.c',
)
