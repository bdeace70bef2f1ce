ui_sources += files(
  'chip-options.c',
  'page.c',
  'rows.c',
  'subsong-chooser.c',
)
