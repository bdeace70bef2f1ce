# Only the tests need libgme, so Kiln builds without it.
gme_dep = dependency('libgme', include_type: 'system', required: false, disabler: true)

test('export/files',
  executable('export_files', 'files.c', 'vgm.c', 'zsm.c', dependencies: [support_dep, gme_dep]),
  env: test_env,
  protocol: 'tap',
  timeout: 120,
)
