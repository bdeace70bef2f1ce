support_sources += files('song.c')
support_sources += files('files.c')
