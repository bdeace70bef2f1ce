core_sources += files('driver.c', 'emulator.c')
chips += {'D9': 'bifurcator'}
