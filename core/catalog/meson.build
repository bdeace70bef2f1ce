core_sources += files('chip.c', 'dialect.c', 'field.c', 'funktracker.c')
core_sources += files('wave-chips.c')
