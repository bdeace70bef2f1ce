core_sources += files('chip.c')
chips += {'D7': 'gba_dma', 'D8': 'gba_minmod'}
