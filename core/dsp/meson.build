core_sources += files(
  'bands.c',
  'brr.c',
  'codecs-delta.c',
  'codecs-pcm.c',
  'mixer.c',
  'period.c',
  'poles.c',
  'resampler.c',
  'sinc.c',
  'spectrum.c',
  'steps.c',
  'svf.c',
)
