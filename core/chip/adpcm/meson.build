core_sources += files('rhythm.c', 'store.c', 'unit-a.c', 'unit-b.c', 'voices.c')
