ui_sources += files('grid.c', 'list.c', 'manager.c', 'paint.c', 'picker.c')
