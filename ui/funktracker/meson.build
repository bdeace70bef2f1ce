ui_sources += files(
  'history.c',
  'import.c',
  'new-song.c',
  'orders.c',
  'sample-page.c',
  'song-page.c',
  'waveform.c',
)
