ui_sources += files(
  'graph-draw.c',
  'graph-input.c',
  'graph.c',
  'lane.c',
  'page.c',
)
