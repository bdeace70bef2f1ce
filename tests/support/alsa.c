#include "tests/support/alsa.h"

void test_use_alsa_configuration(const char *text)
{
    g_autofree char *path = g_build_filename(g_get_user_config_dir(), "alsa.conf", NULL);

    g_mkdir_with_parents(g_get_user_config_dir(), 0700);
    g_assert_true(g_file_set_contents(path, text, -1, NULL));
    g_setenv("ALSA_CONFIG_PATH", path, TRUE);
    g_setenv("JACK_NO_START_SERVER", "1", TRUE);
    g_setenv("JACK_DEFAULT_SERVER", "kiln-test-none", TRUE);
}
