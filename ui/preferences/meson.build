ui_sources += files('midi.c', 'pattern.c', 'rhythm-rom.c', 'rows.c', 'sound.c', 'window.c')
