core_sources += files('k053260.c')
chips += {'CC': 'k053260'}
