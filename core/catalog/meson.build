core_sources += files('chip.c', 'dialect.c', 'field.c', 'funktracker.c', 'wave-chips.c')
