core_sources += files('ymz280b.c')
chips += {'B8': 'ymz280b'}
