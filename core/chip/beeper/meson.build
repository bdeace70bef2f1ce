core_sources += files('pc-speaker.c', 'pokemon-mini.c', 'pong.c', 'zx-engines.c', 'zx.c')
chips += {
  '93': 'pc_speaker',
  '99': 'pokemon_mini',
  '9F': 'zx_beeper',
  'CA': 'zx_quadtone',
  'FC': 'pong',
}
