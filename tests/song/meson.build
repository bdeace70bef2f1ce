core_tests += ['song/pattern']
core_tests += ['song/sample-codec']
