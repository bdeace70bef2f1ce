core_sources += files('error.c', 'file.c', 'value-image.c', 'value.c')
core_sources += files('error.c', 'file.c', 'translations.c', 'value.c')
core_sources += files('value-image.c')
