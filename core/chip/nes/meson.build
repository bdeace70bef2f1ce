core_sources += files('driver.c', 'emulator.c', 'others.c', 'samples.c')
chips += {'06': 'nes', 'F1': '5e01'}
