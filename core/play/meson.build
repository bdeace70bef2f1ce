core_sources += files(
  'player.c',
  'preview.c',
  'rules.c',
  'sample-fit.c',
  'stage.c',
)
subdir('furnace')
subdir('futurecomposer')
subdir('funktracker')
