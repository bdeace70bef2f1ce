core_sources += files('chip.c')
chips += {'8B': 'mmc5'}
