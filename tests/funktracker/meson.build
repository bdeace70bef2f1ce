core_tests += [
  'funktracker/commands',
  'funktracker/convert',
  'funktracker/edits',
  'funktracker/files',
  'funktracker/random',
  'funktracker/samples',
  'funktracker/sound',
]
