core_sources += files('driver.c', 'emulator.c')
chips += {'05': 'pc_engine'}
