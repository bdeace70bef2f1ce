core_sources += files(
  'from-furnace.c',
  'notation.c',
  'places.c',
  'recorder.c',
  'slots.c',
  'sounds.c',
  'timing.c',
  'to-furnace.c',
)
