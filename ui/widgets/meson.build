ui_sources += files(
  'field-flow.c',
  'field-picker.c',
  'field-slider.c',
  'field-support.c',
  'field.c',
  'glyph.c',
  'ink.c',
  'lettering.c',
  'reorder.c',
  'search-dialog.c',
  'stroke.c',
  'wrap.c',
)
