ui_sources += files(
  'history.c',
  'instrument-page.c',
  'song-page.c',
  'subsongs.c',
  'track-commands.c',
  'track-panel.c',
  'track-table.c',
)
