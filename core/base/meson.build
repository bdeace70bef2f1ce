core_sources += files('error.c', 'file.c', 'value.c')
