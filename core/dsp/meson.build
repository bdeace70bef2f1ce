core_sources += files('codecs-delta.c', 'codecs-pcm.c')
