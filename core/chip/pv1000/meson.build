core_sources += files('chip.c')
chips += {'CB': 'pv1000'}
