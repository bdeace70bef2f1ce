core_sources += files(
  'describe.c',
  'envelopes.c',
  'instruments.c',
  'layout.c',
  'lists.c',
  'new-song.c',
  'patterns.c',
  'rules.c',
  'subsongs.c',
)
