core_sources += files(
  'index.c',
  'preset-sounds.c',
  'presets-fm.c',
  'presets-pulse.c',
  'presets-sid.c',
  'presets-wave.c',
  'presets.c',
)
