core_sources += files(
  'compress.c',
  'format.c',
  'losses.c',
  'reader.c',
  'recording.c',
  'writer.c',
)
subdir('furnace')
subdir('futurecomposer')
subdir('import')
subdir('funktracker')
subdir('sound')
