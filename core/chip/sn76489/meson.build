core_sources += files('driver.c', 'emulator.c')
chips += {'03': 'sn76489'}
