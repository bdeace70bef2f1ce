core_tests += ['library/presets']
