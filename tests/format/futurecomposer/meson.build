host_object = custom_target('6502-host-object',
  input: 'host.s',
  output: 'host.o65',
  command: [ca65, '-t', 'sim6502', '-o', '@OUTPUT@', '@INPUT@'],
)
host = custom_target('6502-host',
  input: host_object,
  output: 'host',
  command: [ld65, '-t', 'sim6502', '-o', '@OUTPUT@', '@INPUT@', 'sim6502.lib'],
)

test('format/futurecomposer/player',
  executable('player', 'player.c',
    dependencies: [support_dep, gme_dep],
  ),
  env: test_env + {
    'KILN_SIM65': find_program('sim65').full_path(),
    'KILN_6502_HOST': host.full_path(),
  },
  depends: host,
  protocol: 'tap',
  timeout: 120,
)
