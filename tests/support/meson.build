support_sources += files('song.c')
