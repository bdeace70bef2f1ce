core_sources += files('driver.c', 'emulator.c')
chips += {'94': 'pokey'}
