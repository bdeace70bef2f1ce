core_sources += files('k007232.c')
chips += {'C6': 'k007232'}
