core_sources += files('driver.c', 'emulator.c')
chips += {'AC': 'vera'}
