core_sources += files('module.c', 'rules.c', 'sample.c')
