core_tests += ['play/effects', 'play/player']
