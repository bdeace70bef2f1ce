core_sources += files('instrument.c', 'macro.c')
