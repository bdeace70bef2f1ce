core_sources += files('driver.c', 'emulator.c', 'feedback.c', 'info.c')
chips += {'D1': 'esfm'}
