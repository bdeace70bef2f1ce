core_sources += files('chip.c')
chips += {'B8': 'ymz280b'}
