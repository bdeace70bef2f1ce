core_sources += files('layout.c', 'read.c', 'write.c')
