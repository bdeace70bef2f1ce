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
    # Otherwise half of the comparison's time goes on fresh pages for each of NumPy's arrays.
    env: {'MALLOC_MMAP_MAX_': '0', 'MALLOC_TRIM_THRESHOLD_': '@0@'.format(1024 * 1024 * 1024)},
    suite: 'corpus',
    timeout: 800,
  )
endforeach
