core_tests += ['song/pattern', 'song/sample-codec']
