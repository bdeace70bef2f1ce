core_sources += files('driver.c', 'emulator.c', 'info.c')
chips += {'B1': 'es5506'}
