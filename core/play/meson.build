core_sources += files(
  'cell.c',
  'channel.c',
  'effects.c',
  'flow.c',
  'player.c',
  'preview-plan.c',
  'preview.c',
  'sequencer.c',
)
