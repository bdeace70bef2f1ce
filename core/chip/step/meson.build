core_sources += files('driver.c', 'oscillator.c')
