core_sources += files('chip.c')
chips += {'95': 'rf5c68'}
