core_sources += files(
  'engine.c',
  'envelope.c',
  'fallback.c',
  'mix.c',
  'parameters.c',
  'part.c',
  'settings.c',
)
