ui_sources += files(
  'algorithms.c',
  'envelopes.c',
  'filters.c',
  'picture-input.c',
  'picture.c',
  'routing.c',
  'scene.c',
  'sequences.c',
  'shapes.c',
  'sketch.c',
  'waves.c',
)
