core_sources += files('driver.c', 'emulator.c', 'info.c', 'settings.c', 'shaping.c', 'special.c')
chips += {'F5': 'sid3'}
