core_sources += files(
  'convert.c',
  'tracks.c',
)
subdir('funktracker')
subdir('futurecomposer')
