resources = gnome.compile_resources('kiln-resources', 'kiln.gresource.xml',
  c_name: 'kiln',
  source_dir: ['.', '../data'],
  extra_args: '--manual-register',
)

install_data('icons/scalable/apps' / app_id + '.svg',
  install_dir: get_option('datadir') / 'icons/hicolor/scalable/apps',
)
