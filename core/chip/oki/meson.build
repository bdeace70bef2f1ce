core_sources += files('msm6258.c', 'msm6295.c')
chips += {'AA': 'msm6295', 'AB': 'msm6258'}
