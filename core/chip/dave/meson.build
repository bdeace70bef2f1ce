core_sources += files('driver.c', 'emulator.c')
chips += {'D5': 'dave'}
