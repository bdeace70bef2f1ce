core_sources += files('bubble-system.c', 'scc.c', 'vrc6.c')
chips += {'88': 'vrc6', 'A1': 'scc', 'AD': 'bubble_system', 'B4': 'scc_plus'}
