core_sources += files('cells.c', 'orders.c', 'rules.c', 'samples.c', 'settings.c')
