core_sources += files('driver.c', 'drums.c', 'emulator.c', 'info.c', 'rom.c')
chips += {'89': 'ym2413', '9D': 'vrc7', 'A7': 'ym2413_drums'}
