core_sources += files(
  'codecs-delta.c',
  'codecs-pcm.c',
  'mixer.c',
  'resampler.c',
  'sinc.c',
)
