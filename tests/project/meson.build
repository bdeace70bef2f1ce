core_tests += ['project/layers']
