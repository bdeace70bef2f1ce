core_sources += files(
  'dac-bank.c',
  'export.c',
  'format.c',
  'midi.c',
  'render.c',
  'sound-file.c',
  'spool.c',
  'text.c',
  'vgm.c',
  'zsm-pcm.c',
  'zsm.c',
)
subdir('convert')
