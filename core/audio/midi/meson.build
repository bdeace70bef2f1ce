core_sources += files(
  'out.c',
  'ports.c',
  'reader.c',
  'timecode.c',
  'tx81z.c',
  'writer.c',
)
