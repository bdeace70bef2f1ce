core_sources += files(
  'memory.c',
  'sampler.c',
)
