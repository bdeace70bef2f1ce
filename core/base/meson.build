core_sources += files('error.c', 'file.c', 'job.c', 'translations.c', 'value-image.c', 'value.c')
