# The shares leave room for the misses that docs/sound.md names, and for no more.
corpus_checks = {
  'save': [],
  'instruments': [],
  'imports': [],
  'wavetables': [],
  'fc': [],
  'fnk': [],
  'preview': [],
  'probes': ['--need', '0.961'],
  'sound': ['--need', '0.979'],
}

foreach name, arguments : corpus_checks
  test('corpus/' + name, find_program('check'),
    args: [name, '--kiln', kiln_cli, arguments],
    suite: 'corpus',
    timeout: 800,
  )
endforeach
