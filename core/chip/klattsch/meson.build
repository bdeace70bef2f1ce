core_sources += files('info.c')
chips += {'E7': 'klattsch'}
