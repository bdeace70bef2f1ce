ui_sources += files(
  'monitor.c',
  'trace.c',
)
