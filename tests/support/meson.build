support_sources += files('song.c')
support_sources += files('files.c')
support_sources += files('measure.c')
support_sources += files('random-song.c')
