json_dep = dependency('json-glib-1.0', include_type: 'system')

cli_sources = files(
  'chips.c',
  'cli.c',
  'convert.c',
  'describe.c',
  'formats.c',
  'info.c',
  'json.c',
  'main.c',
  'play.c',
  'preview.c',
  'render.c',
  'sound.c',
  'trace.c',
)
