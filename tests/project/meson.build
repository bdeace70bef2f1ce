core_tests += ['project/chips-page', 'project/layers']
