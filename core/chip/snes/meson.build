core_sources += files('driver.c', 'dsp.c', 'info.c', 'memory.c')
chips += {'87': 'snes'}
