core_sources += files('driver.c', 'emulator.c')
chips += {'B9': 'namco_wsg', 'BA': 'namco_c15', 'BB': 'namco_c30', 'E4': 'pole_position'}
