kiln = executable('kiln', 'main.c', dependencies: ui_dep, install: true)
subdir('cli')
kiln_cli = executable('kiln-cli', cli_sources, dependencies: [core_dep, json_dep], install: true)
