core_sources += files(
  'carry-macros.c',
  'carry-operator.c',
  'compare.c',
  'convert-fm.c',
  'convert-pulse.c',
  'convert.c',
  'fresh.c',
  'instrument.c',
  'macro-tools.c',
  'operators.c',
  'sample-map.c',
  'vary.c',
)
