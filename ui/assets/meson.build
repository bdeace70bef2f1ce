ui_sources += files(
  'actions-files.c',
  'actions.c',
  'ask.c',
  'export.c',
  'header.c',
  'import.c',
  'kinds.c',
  'list-input.c',
  'list.c',
  'menus.c',
  'page.c',
  'row.c',
)
