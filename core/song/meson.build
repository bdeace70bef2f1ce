core_sources += files(
  'assets.c',
  'chip-flags.c',
  'compat.c',
  'furnace-grid.c',
  'grid.c',
  'pattern.c',
  'peaks.c',
  'rules.c',
  'sample-codec.c',
  'sample-pcm.c',
  'song.c',
  'validate.c',
)
subdir('futurecomposer')
subdir('funktracker')
