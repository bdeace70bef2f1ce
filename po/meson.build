translations = i18n.gettext('kiln', preset: 'glib')[0]

test('po/update', find_program('update'), args: '--check', timeout: 120)
