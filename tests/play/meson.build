core_tests += ['play/effects', 'play/player']
core_tests += 'play/fc-sequencer'
