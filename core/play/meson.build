core_sources += files(
  'player.c',
  'preview.c',
  'rules.c',
  'stage.c',
)
subdir('furnace')
subdir('futurecomposer')
subdir('funktracker')
