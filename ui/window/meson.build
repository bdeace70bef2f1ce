ui_sources += files(
  'action-table.c',
  'actions.c',
  'conversion.c',
  'dialogs.c',
  'files.c',
  'history.c',
  'indicators.c',
  'panels.c',
  'recent.c',
  'start-page.c',
  'transfer.c',
  'window.c',
)
