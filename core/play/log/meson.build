core_sources += files(
  'vgm-commands.c',
  'write-log.c',
)
