core_sources += files(
  'assets.c',
  'chip-flags.c',
  'compat.c',
  'grid.c',
  'pattern.c',
  'sample-codec.c',
  'song.c',
  'validate.c',
)
