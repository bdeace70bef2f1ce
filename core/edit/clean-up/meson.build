core_sources += files(
  'clean-up.c',
  'future-composer.c',
  'tracks.c',
)
