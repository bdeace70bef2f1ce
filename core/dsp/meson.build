core_sources += files(
  'brr.c',
  'codecs-delta.c',
  'codecs-pcm.c',
  'mixer.c',
  'resampler.c',
  'sinc.c',
)
