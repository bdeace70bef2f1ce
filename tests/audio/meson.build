test('audio/real-time',
  executable('audio_real_time', 'real-time.c',
    dependencies: support_dep,
    c_args: '-D_GNU_SOURCE',
    link_args: ['-Wl,--wrap=kiln_engine_process', '-Wl,--wrap=Pa_OpenStream'],
    export_dynamic: true,
  ),
  env: test_env,
  protocol: 'tap',
  timeout: 300,
)

test('audio/live',
  executable('audio_live', 'live.c', 'midi.c', 'scopes.c', dependencies: support_dep),
  env: test_env,
  protocol: 'tap',
  timeout: 120,
)

test('audio/stream',
  executable('audio_stream', 'stream.c', dependencies: support_dep, c_args: '-D_GNU_SOURCE'),
  env: test_env,
  protocol: 'tap',
  timeout: 120,
)
