core_sources += files(
  'feature-table.c',
  'fields-fm.c',
  'fields-sample.c',
  'fields-sequence.c',
  'fields-sid.c',
  'fields-synth.c',
  'fm-routing.c',
  'instrument.c',
  'macro-info.c',
  'macro-run.c',
  'macro-shape.c',
  'macro-tables.c',
  'macro-text.c',
  'macro.c',
  'pack.c',
  'type.c',
)
core_sources += files('macro-curve.c')
