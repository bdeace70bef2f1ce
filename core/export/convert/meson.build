core_sources += files(
  'convert.c',
)
subdir('futurecomposer')
