core_sources += files('chip.c')
chips += {'D6': 'nds'}
