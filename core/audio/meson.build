core_sources += files(
  'audio.c',
  'device-sink.c',
  'engine.c',
  'metronome.c',
  'output.c',
  'preparation.c',
  'queue.c',
  'quiet.c',
  'reference.c',
  'tap.c',
  'timer-sink.c',
)
subdir('midi')
