core_sources += files('driver.c', 'emulator.c')
chips += {'E3': 'supervision'}
