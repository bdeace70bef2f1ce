core_sources += files('error.c', 'file.c', 'translations.c', 'value-image.c', 'value.c')
