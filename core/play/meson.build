core_sources += files(
  'bookmarks.c',
  'player.c',
  'preview.c',
  'registers.c',
  'rhythm-rom.c',
  'rules.c',
  'seek.c',
  'snapshot.c',
  'stage.c',
)
subdir('furnace')
subdir('futurecomposer')
subdir('funktracker')
subdir('inspect')
subdir('log')
