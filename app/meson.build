kiln = executable('kiln', 'main.c', dependencies: ui_dep, install: true)
subdir('cli')
kiln_cli = executable('kiln-cli', cli_sources, dependencies: [core_dep, json_dep], install: true)

# Kiln has its presets built in. These files are for other programs.
custom_target('presets',
  output: 'presets',
  command: [executable('write-presets', 'write-presets.c', dependencies: core_dep), '@OUTPUT@'],
  install: true,
  install_dir: get_option('datadir') / 'kiln',
)
