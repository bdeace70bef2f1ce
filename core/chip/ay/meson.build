core_sources += files('ay8930.c', 'driver.c', 'emulator.c', 'feed.c', 'info.c', 'voices.c')
chips += {'80': 'ay8910', '9A': 'ay8930'}
