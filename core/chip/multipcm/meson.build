core_sources += files('multipcm.c', 'slot.c')
chips += {'92': 'multipcm'}
