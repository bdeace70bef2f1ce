ui_sources += files(
  'axis.c',
  'graph-commands.c',
  'graph-draw.c',
  'graph-keys.c',
  'graph-pointer.c',
  'graph-words.c',
  'graph.c',
  'lane.c',
  'page.c',
  'ruler.c',
  'toolbar.c',
)
