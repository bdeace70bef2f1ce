core_sources += files('chip.c')
chips += {'CE': 'c140', 'CF': 'c219'}
