core_sources += files(
  'player.c',
  'preview.c',
  'registers.c',
  'rules.c',
  'sample-fit.c',
  'snapshot.c',
  'stage.c',
  'vgm-commands.c',
  'write-log.c',
)
subdir('furnace')
subdir('futurecomposer')
subdir('funktracker')
