core_sources += files('chip.c')
chips += {'FD': 'dummy'}
