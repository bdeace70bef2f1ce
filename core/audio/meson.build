core_sources += files(
  'audio.c',
  'device-sink.c',
  'engine.c',
  'metronome.c',
  'queue.c',
  'timer-sink.c',
)
