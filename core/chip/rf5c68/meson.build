core_sources += files('rf5c68.c')
chips += {'95': 'rf5c68'}
