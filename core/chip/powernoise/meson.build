core_sources += files('driver.c', 'emulator.c')
chips += {'D4': 'powernoise'}
