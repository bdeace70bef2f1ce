core_sources += files('encode.c', 'grid.c', 'instrument.c', 'machine.c', 'model.c', 'rewrite.c', 'rows.c')
