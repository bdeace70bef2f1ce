core_sources += files('chip.c')
chips += {'C8': 'sm8521'}
