executable('render', 'render.c', dependencies: core_dep)
