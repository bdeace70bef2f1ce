core_sources += files(
  'controls.c',
  'feed.c',
  'pitch-table.c',
  'pitch.c',
  'stream.c',
  'voice.c',
  'wave.c',
)
