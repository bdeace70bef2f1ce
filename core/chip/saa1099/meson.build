core_sources += files('driver.c', 'emulator.c')
chips += {'97': 'saa1099'}
