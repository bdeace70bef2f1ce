core_sources += files('chip.c')
chips += {'CC': 'k053260'}
