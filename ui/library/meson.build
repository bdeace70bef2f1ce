ui_sources += files('entries.c', 'folders.c', 'panel.c')
