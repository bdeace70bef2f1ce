core_tests += [
  'chip/mixer',
  'chip/opn-family',
  'chip/pulse-chips',
  'chip/sample-chips',
  'chip/sample-memory',
  'chip/step-chips',
  'chip/synth-chips',
  'chip/voice',
  'chip/yamaha-fm',
  'chip/ym2612',
]
