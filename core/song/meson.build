core_sources += files(
  'assets.c',
  'chip-flags.c',
  'compat.c',
  'furnace-grid.c',
  'grid.c',
  'pattern.c',
  'rules.c',
  'sample-codec.c',
  'song.c',
  'validate.c',
)
subdir('futurecomposer')
subdir('funktracker')
core_sources += files('peaks.c', 'sample-pcm.c')
