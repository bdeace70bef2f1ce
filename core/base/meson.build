core_sources += files('error.c', 'file.c', 'value.c')
core_sources += files('value-image.c')
