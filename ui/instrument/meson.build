ui_sources += files(
  'editor.c',
  'form.c',
  'operators.c',
  'sample-map.c',
  'settings.c',
  'steps.c',
  'subject.c',
  'table.c',
)
