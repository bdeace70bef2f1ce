core_sources += files('driver.c', 'emulator.c')
chips += {'E0': 'qsound'}
