core_sources += files(
  'convert.c',
)
subdir('funktracker')
subdir('futurecomposer')
