core_sources += files(
  'compile.c',
  'editor.c',
  'formats.c',
  'losses.c',
  'program.c',
  'read.c',
  'sap.c',
  'subsongs.c',
)

ca65 = find_program('ca65')
ld65 = find_program('ld65')

foreach source, name : {'player.s': 'kiln_fc_player', 'sap-init.s': 'kiln_fc_sap_init'}
  core_sources += custom_target(name,
    input: source,
    output: '@BASENAME@-6502.c',
    command: [find_program('embed.py'), ca65, ld65, name, '@INPUT@', '@OUTPUT@'],
    depend_files: 'module.inc',
  )
endforeach
