i18n.gettext('kiln', preset: 'glib')

test('po/potfiles', find_program('potfiles'), args: '--check')
