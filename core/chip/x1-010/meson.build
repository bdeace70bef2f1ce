core_sources += files('driver.c', 'emulator.c')
chips += {'B0': 'x1_010'}
