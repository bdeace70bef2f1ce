core_sources += files(
  'from-furnace.c',
  'macros.c',
  'recording.c',
  'timeline.c',
  'to-furnace.c',
  'track.c',
  'voices.c',
)
