core_sources += files('segapcm.c')
chips += {'9B': 'segapcm', 'A9': 'segapcm_5'}
