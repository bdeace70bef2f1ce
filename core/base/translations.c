#include "core/base/translations.h"

#include "core/base/i18n.h"

void kiln_translations_bind(void)
{
    g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
    g_autofree char *folder = g_path_get_dirname(program ? program : "/");
    g_autofree char *built = g_build_filename(folder, "..", "po", NULL);
    g_autofree char *mark = g_build_filename(folder, "..", "build.ninja", NULL);

    bindtextdomain(GETTEXT_PACKAGE,
                   g_file_test(mark, G_FILE_TEST_EXISTS) ? built : KILN_LOCALE_DIR);
    bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
    textdomain(GETTEXT_PACKAGE);
}
