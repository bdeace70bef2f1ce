core_sources += files('fit.c', 'recipe.c', 'tools.c')
