core_tests += ['base/value']
