/* Includes point one way: a folder may use its own rank's folder and those of lower ranks. */
#include <glib.h>
#include <stdint.h>
#include <string.h>

static const struct {
    const char *folder;
    uint8_t rank;
} layers[] = {
    { "core/base/", 0 },    { "core/dsp/", 0 },
    { "core/catalog/", 1 }, { "core/instrument/", 2 },
    { "core/song/", 3 },    { "core/chip/", 4 },
    { "core/format/", 5 },  { "core/play/", 5 },
    { "core/library/", 6 }, { "core/export/", 7 },
    { "core/edit/", 7 },    { "core/audio/", 8 },
    { "ui/", 9 },           { "app/", 10 },
};

static size_t layer_of(const char *path)
{
    size_t layer = 0;

    while (layer < G_N_ELEMENTS(layers) && !g_str_has_prefix(path, layers[layer].folder))
        layer++;
    return layer;
}

static gboolean may_include(const char *file, const char *header)
{
    const size_t from = layer_of(file), to = layer_of(header);

    if (g_str_has_prefix(header, "gtk/") || g_str_equal(header, "adwaita.h"))
        return !g_str_has_prefix(file, "core/") && !g_str_has_prefix(file, "app/cli/");
    if (g_str_has_prefix(header, "core/chip/") && !g_str_has_prefix(file, "core/chip/"))
        return g_str_has_prefix(file, "core/play/");
    if (to == G_N_ELEMENTS(layers))
        return !g_str_has_prefix(header, "tests/") && !strstr(header, "..");
    return from == to || (from < G_N_ELEMENTS(layers) && layers[from].rank > layers[to].rank);
}

static uint32_t check_file(const char *path, const char *full_path)
{
    g_autoptr(GRegex) include = g_regex_new("^#include [\"<](.*)[\">]", G_REGEX_MULTILINE, 0, NULL);
    g_autofree char *text = NULL;
    g_autoptr(GMatchInfo) match = NULL;
    uint32_t count = 0;

    g_assert_true(g_file_get_contents(full_path, &text, NULL, NULL));
    for (g_regex_match(include, text, 0, &match); g_match_info_matches(match); count++) {
        g_autofree char *header = g_match_info_fetch(match, 1);

        if (!may_include(path, header))
            g_test_fail_printf("%s may not include %s", path, header);
        g_match_info_next(match, NULL);
    }
    return count;
}

/* Returns how many includes it saw. */
static uint32_t check(const char *path)
{
    g_autofree char *full_path = g_test_build_filename(G_TEST_DIST, "..", path, NULL);
    g_autoptr(GDir) folder = g_dir_open(full_path, 0, NULL);
    uint32_t count = 0;

    if (g_str_has_suffix(path, ".c") || g_str_has_suffix(path, ".h"))
        return check_file(path, full_path);
    for (const char *name; folder && (name = g_dir_read_name(folder));) {
        g_autofree char *child = g_build_filename(path, name, NULL);

        count += check(child);
    }
    return count;
}

static void test_rule(void)
{
    g_assert_true(may_include("ui/window/window.c", "core/edit/document.h"));
    g_assert_false(may_include("core/song/song.c", "core/edit/document.h"));
    g_assert_false(may_include("core/format/format.c", "core/play/player.h"));
    g_assert_false(may_include("ui/window/window.c", "core/chip/driver.h"));
    g_assert_false(may_include("core/edit/document.c", "gtk/gtk.h"));
}

static void test_sources(void)
{
    g_assert_cmpuint(check("core"), >, 0);
    g_assert_cmpuint(check("ui"), >, 0);
    g_assert_cmpuint(check("app"), >, 0);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/layers/rule", test_rule);
    g_test_add_func("/layers/sources", test_sources);
    return g_test_run();
}
