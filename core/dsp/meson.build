core_sources += files(
  'brr.c',
  'codecs-delta.c',
  'codecs-pcm.c',
  'mixer.c',
  'period.c',
  'resampler.c',
  'sinc.c',
  'spectrum.c',
)
