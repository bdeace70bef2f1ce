core_sources += files('audition.c', 'folders.c', 'import.c', 'list.c', 'uses.c')
