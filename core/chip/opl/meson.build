core_sources += files(
  'adpcm-driver.c',
  'core.c',
  'driver.c',
  'emulator.c',
  'info.c',
  'opl4-driver.c',
  'slot.c',
  'voices.c',
  'wavetable.c',
)
