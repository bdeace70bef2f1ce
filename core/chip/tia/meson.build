core_sources += files('driver.c', 'emulator.c')
chips += {'84': 'tia'}
