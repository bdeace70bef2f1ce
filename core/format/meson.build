core_sources += files(
  'compress.c',
  'format.c',
  'losses.c',
  'reader.c',
  'writer.c',
)
subdir('furnace')
subdir('futurecomposer')
subdir('import')
