core_sources += files('channel.c', 'chip.c', 'memory.c', 'pcm.c', 'reader.c')
