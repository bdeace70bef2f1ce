core_sources += files('driver.c', 'emulator.c')
chips += {'E5': 'upd1771c'}
