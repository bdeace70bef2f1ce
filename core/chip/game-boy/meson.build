core_sources += files('driver.c', 'emulator.c', 'info.c')
chips += {'04': 'game_boy'}
