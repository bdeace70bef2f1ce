core_tests += [
  'edit/assets',
  'edit/cells',
  'edit/clip',
  'edit/document',
  'edit/new-song',
  'edit/orders',
  'edit/properties',
  'edit/random',
]
core_tests += ['edit/instrument', 'edit/sound']
core_tests += ['edit/arranging', 'edit/tools']
core_tests += [
  'edit/futurecomposer/cells',
  'edit/futurecomposer/files',
  'edit/futurecomposer/instruments',
  'edit/futurecomposer/lists',
  'edit/futurecomposer/random',
]
core_tests += ['edit/samples', 'edit/waves-and-macros']
core_tests += ['edit/drafts']
core_tests += 'edit/song'
