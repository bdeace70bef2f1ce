core_sources += files('gba.c')
chips += {'D7': 'gba_dma', 'D8': 'gba_minmod'}
