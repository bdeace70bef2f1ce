core_tests += ['play/effects', 'play/fc-sequencer', 'play/player']
