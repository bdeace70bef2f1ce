ui_sources += files('commands.c', 'generator.c', 'page.c', 'view.c')
