core_sources += files('driver.c', 'emulator.c')
chips += {'96': 'wonderswan'}
