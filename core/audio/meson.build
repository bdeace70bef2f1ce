core_sources += files(
  'audio.c',
  'device-sink.c',
  'engine.c',
  'metronome.c',
  'midi-out.c',
  'midi-ports.c',
  'midi-reader.c',
  'midi-writer.c',
  'output.c',
  'queue.c',
  'quiet.c',
  'timer-sink.c',
)
