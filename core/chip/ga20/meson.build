core_sources += files('ga20.c')
chips += {'C7': 'ga20'}
