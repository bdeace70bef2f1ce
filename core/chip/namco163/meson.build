core_sources += files('driver.c', 'emulator.c')
chips += {'8C': 'namco163'}
