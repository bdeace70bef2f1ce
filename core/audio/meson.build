core_sources += files(
  'audio.c',
  'device-sink.c',
  'engine.c',
  'queue.c',
  'timer-sink.c',
)
