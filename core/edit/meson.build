core_sources += files(
  'assets.c',
  'describe.c',
  'document.c',
  'properties.c',
  'renumber.c',
)
