core_sources += files('channel.c', 'driver.c', 'emulator.c', 'info.c', 'lanes.c')
chips += {'B5': 'sound_unit'}
