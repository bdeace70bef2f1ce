core_sources += files(
  'assets.c',
  'cells.c',
  'clip.c',
  'describe.c',
  'document.c',
  'entry.c',
  'furnace-orders.c',
  'instrument.c',
  'orders.c',
  'new-song-instruments.c',
  'new-song.c',
  'properties.c',
  'renumber.c',
  'rules.c',
  'selection.c',
)
subdir('futurecomposer')
