/* kiln-cli, run from the build folder, answers in the user's language. */
#include "tests/cli/run.h"

#include <stdbool.h>

static void test_polish(void)
{
    g_setenv("LANGUAGE", "pl", true);
    assert_output(RUN(0, "", "--help"), "Użycie: kiln-cli POLECENIE*info*Opisuje utwór*");
    assert_output(RUN(0, "", "convert", "--help"), "*WEJŚCIE WYJŚCIE*--allow-loss*");
    assert_output(RUN(2, "*Nie ma polecenia „bake”*", "bake"), "");
}

static void test_spanish(void)
{
    g_setenv("LANGUAGE", "es", true);
    assert_output(RUN(0, "", "--help"), "Uso: kiln-cli ORDEN*info*Describe una canción*");
    assert_output(RUN(0, "", "convert", "--help"), "*ENTRADA SALIDA*--allow-loss*");
    assert_output(RUN(2, "*No existe la orden «bake»*", "bake"), "");
}

static void test_json_stays_english(void)
{
    g_autofree char *song =
        g_test_build_filename(G_TEST_DIST, "..", "data", "demos", "cooling-rack.fur", NULL);

    g_setenv("LANGUAGE", "pl", true);
    assert_output(RUN(0, "", "info", song), "Utwór Furnace*");
    assert_output(RUN(0, "", "info", song, "--json"), "*\"Channel 1\"*");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
    g_test_add_func("/cli/polish", test_polish);
    g_test_add_func("/cli/spanish", test_spanish);
    g_test_add_func("/cli/json-stays-english", test_json_stays_english);
    return g_test_run();
}
