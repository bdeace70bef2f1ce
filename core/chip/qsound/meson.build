core_sources += files('driver.c', 'dsp.c')
chips += {'E0': 'qsound'}
