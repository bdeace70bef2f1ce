core_sources += files('driver.c', 'emulator.c')
chips += {'81': 'amiga'}
