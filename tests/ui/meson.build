# Programs that drive the real window (see harness.h), as 'name' for name.c.
ui_tests = [
  'accessible',
  'assets',
  'commands',
  'compose',
  'files',
  'funktracker',
  'future-composer',
  'instrument',
  'instrument-settings',
  'instrument-walk',
  'keyboard',
  'library',
  'macros',
  'midi',
  'pattern',
  'pattern-tools',
  'plain-text',
  'safety',
  'soak',
  'song',
  'tutorial',
  'window',
]
# What some of them need besides.
ui_extras = {
  'accessible': 'at-spi.c',
  'midi': 'fake-midi.c',
  'plain-text': 'soak-screen.c',
  'soak': ['soak-commands.c', 'soak-input.c', 'soak-screen.c', 'fake-midi.c'],
}

harness_dep = declare_dependency(
  link_with: static_library('kiln-test-harness', 'harness.c', 'harness-dialogs.c', 'recording.c',
    dependencies: ui_dep,
    c_args: '-DSCHEMA_DIR="@0@"'.format(meson.project_build_root() / 'data'),
  ),
  dependencies: [ui_dep, support_dep],
)

foreach name : ui_tests
  test('ui/' + name, executable(name.underscorify(), name + '.c', ui_extras.get(name, []),
      dependencies: harness_dep,
      link_args: name == 'soak' ? '-Wl,--wrap=kiln_choose_file' : [],
    ),
    env: test_env + {'KILN_PROGRAM': kiln.full_path()},
    depends: [schemas, kiln],
    protocol: 'tap',
    suite: 'ui',
    timeout: 300,
  )
endforeach
