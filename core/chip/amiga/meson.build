core_sources += files('driver.c', 'paula.c')
chips += {'81': 'amiga'}
