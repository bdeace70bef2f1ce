core_sources += files(
  'amplifier.c',
  'driver.c',
  'effects.c',
  'emulator.c',
  'envelope.c',
  'filter.c',
  'info.c',
  'oscillator.c',
  'waves.c',
  'writes.c',
)
chips += {'07': 'sid8580', '47': 'sid6581', 'E2': 'sid6581_pcm', 'F0': 'sid2'}
