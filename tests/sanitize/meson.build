# Each sanitizer has a library of the folders that matter to it, which is linked ahead of the plain
# core and so takes their place.
sanitizers = {
  'address': {
    'flags': ['-fsanitize=address,undefined,float-cast-overflow'],
    'sources': [core_folders['dsp'], core_folders['chip'], core_folders['play'],
                files('../../core/instrument/macro-run.c', '../../core/song/sample-codec.c')],
    'tests': {'songs': files('songs.c')},
  },
  'thread': {
    'flags': ['-fsanitize=thread'],
    'sources': [core_folders['base'], core_folders['song'], core_folders['play'], core_folders['audio'],
                files('../../core/chip/device.c', '../../core/chip/score.c')],
    'tests': {
      'edits-furnace': files('../edit/random.c'),
      'edits-future-composer': files('../edit/futurecomposer/random.c'),
      'edits-funktracker': files('../funktracker/random.c'),
    },
  },
}

foreach sanitizer, plan : sanitizers
  # A build that is sanitized as a whole cannot take another sanitizer.
  flags = get_option('b_sanitize') == 'none' ? plan['flags'] : []
  if not cc.has_multi_link_arguments(flags)
    foreach name, sources : plan['tests']
      test('sanitize/' + name, find_program('run'), args: ['false'], protocol: 'tap')
    endforeach
    continue
  endif
  instrumented = flags.length() == 0 ? [] : static_library('kiln-' + sanitizer, plan['sources'],
    include_directories: root_include,
    dependencies: core_deps,
    # What is read before it is written then has the same wild value in every run.
    c_args: [flags, '-g1', '-w', cc.get_supported_arguments('-ftrivial-auto-var-init=pattern')],
    override_options: ['optimization=1', 'debug=false'],
  )
  probe = executable(sanitizer + '-probe', 'probe.c', c_args: flags, link_args: flags)
  foreach name, sources : plan['tests']
    program = executable(name, sources, dependencies: support_dep, link_whole: instrumented, link_args: flags)
    test('sanitize/' + name, find_program('run'),
      args: [probe, program],
      env: test_env + {'KILN_SEEDS': sanitizer == 'thread' ? '2' : '4'},
      protocol: 'tap',
      timeout: 300,
    )
  endforeach
endforeach
