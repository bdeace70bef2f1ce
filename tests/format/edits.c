/* In each Furnace format, a file that is loaded, edited and saved has that edit and no other. */
#include "tests/support/files.h"
#include "tests/support/song.h"

static void edit(KilnSong *song, KilnContent content)
{
    if (content == KILN_CONTENT_SONG) {
        test_song_write(song, 1, 0, " | | D#5 01 0A 0437");
    } else if (content == KILN_CONTENT_INSTRUMENT) {
        test_set_macro(kiln_song_own_instrument(song, 0), KILN_MACRO_VOLUME, TEST_STEPS(9, 4, 1));
    } else {
        KilnWavetable *wave = kiln_list_own_item(&song->wavetables, 0);

        wave->levels[2] = 5;
    }
}

static void test_edit(gconstpointer name)
{
    g_autofree char *path = test_fixture_path(name);
    g_auto(KilnLoaded) loaded = { 0 };

    g_assert_true(kiln_format_load(path, &loaded, NULL));

    kiln_auto(KilnSong) edited = kiln_song_draft(loaded.song);

    edit(edited, loaded.format->content);

    const char *format = loaded.version == 27 ? "fur-early" : loaded.format->name;
    kiln_auto(const KilnSong) saved = test_reload(edited, format, NULL);

    g_assert_false(kiln_value_equal(saved, loaded.song));
    g_assert_true(kiln_value_equal(saved, edited));
}

int main(int argc, char **argv)
{
    static const char *const fixtures[] = { "song-27.fur",  "song-232.fur", "song-238.fur",
                                            "song-250.fur", "lead-126.fui", "lead-232.fui",
                                            "lead-250.fui", "wave-232.fuw" };

    g_test_init(&argc, &argv, NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(fixtures); i++) {
        g_autofree char *path = g_strconcat("/edit-and-no-other/", fixtures[i], NULL);

        g_test_add_data_func(path, fixtures[i], test_edit);
    }
    return g_test_run();
}
