core_sources += files('pet.c', 'ted.c', 'vic-emulator.c', 'vic.c')
chips += {'85': 'vic20', '86': 'pet', 'CD': 'ted'}
