core_sources += files('chip.c')
chips += {'C6': 'k007232'}
