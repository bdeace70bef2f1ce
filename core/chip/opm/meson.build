core_sources += files('channel.c', 'driver.c', 'emulator.c', 'info.c', 'lfo.c')
