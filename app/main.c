#include "core/base/translations.h"
#include "ui/application.h"

#include <locale.h>

/* Without a GPU, GTK's GL renderer runs in software: slower than cairo, and twice the memory. */
static void choose_renderer(void)
{
    if (!g_file_test("/dev/dri", G_FILE_TEST_IS_DIR) &&
        !g_file_test("/dev/nvidiactl", G_FILE_TEST_EXISTS))
        g_setenv("GSK_RENDERER", "cairo", false);
}

int main(int argc, char **argv)
{
    setlocale(LC_ALL, "");
    kiln_translations_bind();
    choose_renderer();

    g_autoptr(KilnApplication) application = kiln_application_new();

    return g_application_run(G_APPLICATION(application), argc, argv);
}
