core_sources += files('list.c')
subdir('pending')
