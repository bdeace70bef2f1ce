ui_sources += files('grid.c', 'list.c', 'paint.c')
