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
core_tests += ['edit/instrument']
