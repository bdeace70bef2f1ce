core_sources += files('chip.c')
chips += {'C7': 'ga20'}
