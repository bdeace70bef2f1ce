core_sources += files(
  'chip-outputs.c',
  'compare.c',
  'player.c',
  'portrait.c',
  'preview.c',
  'registers.c',
  'rules.c',
  'sample-fit.c',
  'snapshot.c',
  'stage.c',
  'vgm-commands.c',
  'write-log.c',
  'wave-motion.c',
)
subdir('furnace')
subdir('futurecomposer')
subdir('funktracker')
