ui_sources += files(
  'instrument-actions.c',
  'instrument-list.c',
)
