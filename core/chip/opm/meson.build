core_sources += files('channel.c', 'driver.c', 'emulator.c', 'info.c', 'lfo.c')
chips += {'82': 'ym2151', '98': 'ym2414'}
