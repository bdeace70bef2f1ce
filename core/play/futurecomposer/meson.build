core_sources += files(
  'keys.c',
  'output.c',
  'rules.c',
)
