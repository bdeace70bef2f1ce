core_sources += files('driver.c', 'emulator.c')
chips += {'A8': 'lynx'}
