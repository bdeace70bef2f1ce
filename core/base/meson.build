core_sources += files('error.c', 'file.c', 'value-image.c', 'value.c')
