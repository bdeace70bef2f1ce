core_sources += files('core.c', 'driver.c', 'emulator.c', 'info.c', 'slot.c', 'voices.c')
