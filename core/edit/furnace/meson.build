core_sources += files('chips.c', 'compat.c', 'mixer.c', 'orders.c', 'subsongs.c')
