core_sources += files('dmp.c', 'import.c', 'opm.c', 'opn.c')
