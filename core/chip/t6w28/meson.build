core_sources += files('chip.c')
chips += {'BF': 't6w28'}
