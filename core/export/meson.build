core_sources += files(
  'render.c',
  'sound-file.c',
)
subdir('convert')
