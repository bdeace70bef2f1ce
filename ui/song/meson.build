ui_sources += files(
  'chip-options.c',
  'field-row.c',
  'page.c',
  'rows.c',
  'subsong-chooser.c',
)
