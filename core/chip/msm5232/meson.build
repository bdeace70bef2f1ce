core_sources += files('driver.c', 'emulator.c')
chips += {'BC': 'msm5232'}
