core_sources += files('error.c', 'value.c')
