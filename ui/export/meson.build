ui_sources += files('dialog.c', 'job.c')
