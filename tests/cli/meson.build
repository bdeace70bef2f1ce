foreach name : ['commands', 'languages', 'sound']
  test('cli/' + name, executable('cli_' + name, name + '.c', 'run.c', dependencies: [support_dep, json_dep]),
    env: test_env + {'KILN_CLI': kiln_cli.full_path()},
    depends: [kiln_cli, translations],
    protocol: 'tap',
  )
endforeach
