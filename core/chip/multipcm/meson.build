core_sources += files('chip.c', 'slot.c')
chips += {'92': 'multipcm'}
