core_sources += files('driver.c', 'emulator.c', 'info.c', 'memory.c')
chips += {'87': 'snes'}
