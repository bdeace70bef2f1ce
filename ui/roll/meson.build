ui_sources += files('actions.c', 'chooser.c', 'paint.c', 'pointer.c', 'roll.c')
