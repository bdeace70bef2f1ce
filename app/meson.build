executable('kiln', 'main.c', dependencies: ui_dep, install: true)
