core_sources += files('chip.c')
chips += {'9B': 'segapcm', 'A9': 'segapcm_5'}
