core_sources += files('driver.c')
chips += {'C0': 'pcm_dac'}
