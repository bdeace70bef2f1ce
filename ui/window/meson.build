ui_sources += files('files.c', 'window.c')
