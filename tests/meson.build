# Each folder adds its GLib test programs, as 'folder/name' for folder/name.c.
core_tests = []
support_sources = []
subdir('support')
subdir('base')
subdir('instrument')
subdir('song')
subdir('chip')
subdir('format')
subdir('library')
subdir('play')
subdir('edit')
subdir('funktracker')
subdir('project')

support_dep = declare_dependency(
  link_with: static_library('kiln-test-support', support_sources, dependencies: core_dep),
  dependencies: core_dep,
)

test_env = {
  'G_TEST_SRCDIR': meson.current_source_dir(),
  'G_TEST_BUILDDIR': meson.current_build_dir(),
  'LANGUAGE': 'C',
  'LC_ALL': 'C.UTF-8',
}

foreach name : core_tests
  test(name, executable(name.underscorify(), name + '.c', dependencies: support_dep),
    env: test_env,
    protocol: 'tap',
    timeout: 120,
  )
endforeach

subdir('audio')
subdir('export')
subdir('format/futurecomposer')
subdir('cli')
subdir('ui')
subdir('sanitize')
subdir('fuzz')
subdir('corpus')
subdir('bench')
