core_sources += files('chip.c')
chips += {'D9': 'bifurcator'}
