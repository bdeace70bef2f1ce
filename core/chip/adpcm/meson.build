core_sources += files('rhythm.c', 'unit-a.c', 'unit-b.c', 'voices.c')
