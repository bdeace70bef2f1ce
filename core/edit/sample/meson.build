core_sources += files('settings.c', 'shaping.c', 'splicing.c', 'tools.c')
