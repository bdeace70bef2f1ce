core_sources += files('audio.c')
