ui_deps = [
  core_dep,
  dependency('gtk4', version: '>= 4.8', include_type: 'system'),
  dependency('libadwaita-1', version: '>= 1.2', include_type: 'system'),
]

ui_sources = files(
  'application.c',
  'commands.c',
  'session-keys.c',
  'session-output.c',
  'session-sound.c',
  'session.c',
)
subdir('assets')
subdir('export')
subdir('funktracker')
subdir('futurecomposer')
subdir('instrument')
subdir('keyboard')
subdir('library')
subdir('macro')
subdir('midi')
subdir('orders')
subdir('pattern')
subdir('preferences')
subdir('scope')
subdir('sample')
subdir('roll')
subdir('song')
subdir('wave')
subdir('widgets')
subdir('window')

# The generated source is GLib's, and not held to Kiln's warnings.
resources_library = static_library('kiln-resources', resources,
  dependencies: core_deps,
  c_args: '-w',
)

ui_dep = declare_dependency(
  link_with: static_library('kiln-ui', ui_sources, resources[1],
    dependencies: ui_deps,
    link_with: resources_library,
  ),
  dependencies: ui_deps,
)
