core_sources += files('c140.c')
chips += {'CE': 'c140', 'CF': 'c219'}
