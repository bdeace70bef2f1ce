playable_chips = '03,04,06,80,83,94,A0,BD,BE,C0,C1'

corpus_checks = {
  'save': [],
  'instruments': [],
  'imports': [],
  'wavetables': [],
    'fc': [],
  'fnk': [],
  'probes': ['--chips', playable_chips],
  # The share leaves room for the songs that docs/sound.md names, and for no more.
  'sound': ['--chips', playable_chips, '--need', '0.985'],
}

foreach name, arguments : corpus_checks
  test('corpus/' + name, find_program('check'),
    args: [name, '--kiln', kiln_cli, arguments],
    suite: 'corpus',
    timeout: 600,
  )
endforeach
