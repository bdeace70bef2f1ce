core_tests += ['instrument/fields', 'instrument/macros']
