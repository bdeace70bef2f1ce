core_sources += files('driver.c', 'emulator.c', 'info.c', 'rom.c')
