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
chips += {
  '01': 'ymu759',
  '8F': 'ym3526',
  '90': 'ym3812',
  '91': 'ymf262',
  'A2': 'ym3526_drums',
  'A3': 'ym3812_drums',
  'A4': 'ymf262_drums',
  'AE': 'ymf278b',
  'AF': 'ymf278b_drums',
  'B2': 'y8950',
  'B3': 'y8950_drums',
}
