core_tests += ['song/pattern']
