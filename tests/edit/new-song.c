#include "core/edit/new-song.h"

#include "core/edit/pattern/describe.h"
#include "core/format/format.h"
#include "core/song/chip-flags.h"

static void test_channels(void)
{
    static const struct {
        const char *id;
        uint32_t channels;
        int32_t clock;
    } expected[] = {
        { "mega-drive", 10, 0 },
        { "mega-drive-extended", 13, 0 },
        { "mega-drive-dual-pcm", 11, 0 },
        { "mega-drive-csm", 14, 0 },
        { "mega-drive-dual-pcm-csm", 15, 0 },
        { "master-system", 4, 0 },
        { "game-boy", 4, 0 },
        { "nes", 5, 0 },
        { "zx-spectrum-128", 3, 1 },
        { "msx", 3, 0 },
        { "amstrad-cpc", 3, 5 },
        { "atari-st", 3, 3 },
    };

    for (size_t i = 0; i < G_N_ELEMENTS(expected); i++) {
        kiln_auto(const KilnSong) song = kiln_new_song(kiln_system_find(expected[i].id));

        g_assert_cmpuint(kiln_song_channel_count(song), ==, expected[i].channels);
        g_assert_cmpint(kiln_chip_get_flag(song->chips[0], "clockSel", 0), ==, expected[i].clock);
        g_assert_cmpint(kiln_instrument_fit(song, 0, 0), ==, KILN_FIT_GOOD);
    }
    g_assert_null(kiln_system_find("toaster"));
}

static void test_saves_without_loss(void)
{
    static const char *const formats[KILN_DIALECTS] = { "fur", "fc", "fnk" };

    for (size_t i = 0; i < kiln_system_count(); i++) {
        kiln_auto(const KilnSong) song = kiln_new_song(kiln_system_at(i));
        g_autoptr(GPtrArray) losses = g_ptr_array_new_with_free_func(g_free);
        g_autoptr(GBytes) bytes =
            kiln_format_find(formats[song->dialect])->write(song, losses, NULL);
        g_auto(KilnLoaded) loaded = { 0 };

        g_assert_cmpuint(losses->len, ==, 0);
        g_assert_true(kiln_format_read(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes),
                                       &loaded, NULL));
        g_assert_true(kiln_value_equal(loaded.song->instruments, song->instruments));
        g_assert_true(kiln_value_equal(loaded.song->subsongs, song->subsongs));
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/new-song/channels", test_channels);
    g_test_add_func("/new-song/saves-without-loss", test_saves_without_loss);
    return g_test_run();
}
