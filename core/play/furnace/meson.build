core_sources += files(
  'cell.c',
  'channel.c',
  'effects.c',
  'flow.c',
  'keys.c',
  'rules.c',
  'sequencer.c',
  'stand-ins.c',
)
