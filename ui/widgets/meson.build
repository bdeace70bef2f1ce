ui_sources += files(
  'field-flow.c',
  'field-picker.c',
  'field-slider.c',
  'field-support.c',
  'field.c',
  'glyph.c',
  'reorder.c',
  'wrap.c',
)
ui_sources += files('search-dialog.c')
ui_sources += files('lettering.c', 'stroke.c')
