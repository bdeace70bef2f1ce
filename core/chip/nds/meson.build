core_sources += files('nds.c')
chips += {'D6': 'nds'}
