core_sources += files(
  'assets.c',
  'cells.c',
  'clip.c',
  'describe.c',
  'document.c',
  'entry.c',
  'instrument.c',
  'orders.c',
  'properties.c',
  'renumber.c',
  'selection.c',
)
