core_sources += files('coded.c', 'common.c', 'recordings.c', 'waves.c')
