core_sources += files('driver.c', 'emulator.c')
chips += {'04': 'game_boy'}
