core_tests += [
  'format/damage',
  'format/edits',
  'format/fixtures',
  'format/futurecomposer/convert',
  'format/futurecomposer/files',
  'format/imports',
  'format/old-versions',
  'format/output-file',
  'format/round-trip',
]
