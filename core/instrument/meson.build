core_sources += files(
  'feature-table.c',
  'fields-fm.c',
  'fields-sample.c',
  'fields-sequence.c',
  'fields-sid.c',
  'fields-synth.c',
  'instrument.c',
  'macro.c',
  'pack.c',
  'type.c',
)
