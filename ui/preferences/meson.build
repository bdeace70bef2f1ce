ui_sources += files(
  'rows.c',
  'sound.c',
  'window.c',
)
