core_sources += files(
  'channel.c',
  'keys.c',
  'rules.c',
  'sequencer.c',
  'slot.c',
  'voice.c',
  'waves.c',
)
