core_sources += files('audition.c', 'folders.c', 'instruments.c', 'list.c', 'uses.c')
