core_sources += files('driver.c', 'emulator.c')
chips += {'9C': 'virtual_boy'}
