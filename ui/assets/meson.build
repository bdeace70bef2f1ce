ui_sources += files(
  'actions.c',
  'ask.c',
  'export.c',
  'import.c',
  'kinds.c',
  'list-input.c',
  'list.c',
  'menus.c',
  'name-entry.c',
  'page.c',
  'row.c',
)
