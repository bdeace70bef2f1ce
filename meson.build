project('kiln', 'c',
  version: '0.1.0',
  license: 'GPL-2.0-or-later',
  meson_version: '>= 1.0.0',
  default_options: ['c_std=c11', 'warning_level=2', 'buildtype=debugoptimized'],
)

cc = meson.get_compiler('c')
gnome = import('gnome')
i18n = import('i18n')
app_id = 'app.kiln.Kiln'

# The API range is Debian 12's, so a call that is too new shows at compile time.
add_project_arguments(
  '-D_POSIX_C_SOURCE=200809L',
  '-D_XOPEN_SOURCE=700',
  '-DGLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_74',
  '-DGLIB_VERSION_MAX_ALLOWED=GLIB_VERSION_2_74',
  '-DGDK_VERSION_MIN_REQUIRED=GDK_VERSION_4_8',
  '-DGDK_VERSION_MAX_ALLOWED=GDK_VERSION_4_8',
  '-DADW_VERSION_MIN_REQUIRED=ADW_VERSION_1_2',
  '-DADW_VERSION_MAX_ALLOWED=ADW_VERSION_1_2',
  '-DG_LOG_DOMAIN="kiln"',
  '-Wconversion',
  '-Wshadow',
  '-Wmissing-prototypes',
  '-Wstrict-prototypes',
  '-Wvla',
  # A table's row leaves out the columns that it has no use for.
  '-Wno-missing-field-initializers',
  # Vectors are only ever passed to functions that are inlined.
  '-Wno-psabi',
  language: 'c',
)

configure_file(output: 'config.h', configuration: {
  'KILN_VERSION': '"@0@"'.format(meson.project_version()),
  'KILN_APP_ID': '"@0@"'.format(app_id),
  'KILN_LOCALE_DIR': '"@0@"'.format(get_option('prefix') / get_option('localedir')),
  'GETTEXT_PACKAGE': '"kiln"',
})

root_include = include_directories('.')

subdir('core')
subdir('data')
subdir('resources')
subdir('ui')
subdir('app')
subdir('po')
if get_option('tests')
  subdir('tests')
endif
