ui_sources += files(
  'action-table.c',
  'actions.c',
  'asset-pages.c',
  'conversion.c',
  'dialogs.c',
  'export.c',
  'files.c',
  'history.c',
  'indicators.c',
  'panels.c',
  'recent.c',
  'sidebar.c',
  'start-page.c',
  'transfer.c',
  'window.c',
)
ui_sources += files('autosave.c', 'banner.c', 'drop.c', 'file-watch.c', 'history-list.c')
