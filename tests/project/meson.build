core_tests += ['project/chips-page', 'project/layers']

test('project/install', files('install')[0],
  args: meson.project_build_root(),
  depends: [kiln, kiln_cli, translations],
  timeout: 120,
)
