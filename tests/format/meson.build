core_tests += [
  'format/damage',
  'format/edits',
  'format/fixtures',
  'format/imports',
  'format/old-versions',
  'format/output-file',
  'format/round-trip',
]
core_tests += ['format/futurecomposer/convert', 'format/futurecomposer/files']
