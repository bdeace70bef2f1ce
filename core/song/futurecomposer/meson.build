core_sources += files('encode.c', 'grid.c', 'instrument.c', 'model.c', 'rewrite.c', 'rows.c')
