/* Wild songs on every chip and in every dialect. KILN_SEEDS says how many of each. */
#include "tests/support/damaged-song.h"
#include "tests/support/fc-song.h"
#include "tests/support/files.h"
#include "tests/support/funktracker.h"
#include "tests/support/ordeal.h"
#include "tests/support/seeds.h"
#include "tests/support/wild-song.h"

static bool go_through(const KilnSong *song, const KilnSong *edited, GRand *dice)
{
    test_ordeal_preview(song, dice);
    test_ordeal_save(song);
    test_ordeal_export(song, 0.02);
    return test_ordeal_play(song, edited, 0.12, dice);
}

static void test_chip(gconstpointer data)
{
    const KilnChipInfo *chip = data;
    static uint32_t songs, heard;

    for (uint32_t seed = 0; seed < test_seed_count(4); seed++) {
        g_autoptr(GRand) dice = g_rand_new_with_seed(seed << 16 | chip->id);
        kiln_auto(KilnSong) song = test_wild_song(chip->id, dice);
        kiln_auto(KilnSong) other = test_wild_song(chip->id, dice);
        kiln_auto(KilnSong) edited = kiln_song_draft(song);

        g_test_message("seed %u", seed);
        KILN_TAKE(&edited->instruments, seed % 4 == 3 ? NULL : KILN_REF(other->instruments));
        KILN_TAKE(&edited->wavetables, seed % 4 == 2 ? NULL : KILN_REF(other->wavetables));
        KILN_TAKE(&edited->samples, seed % 4 == 1 ? NULL : KILN_REF(other->samples));
        heard += go_through(song, edited, dice);
        songs++;
    }
    /* Songs that are too wild to sound would leave the emulators untried. */
    if (songs > 40)
        g_assert_cmpuint(heard, >, songs / 2);
}

static void test_future_composer(void)
{
    for (uint32_t seed = 0; seed < 4 * test_seed_count(4); seed++) {
        g_autoptr(GRand) dice = g_rand_new_with_seed(seed);
        kiln_auto(KilnSong) song = test_fc_random(dice);

        g_test_message("seed %u", seed);
        go_through(song, NULL, dice);
    }
}

static KilnSong *random_funktracker_song(GRand *dice)
{
    KilnSong *song = test_fnk_song_new();

    for (uint32_t channel = 0; channel < kiln_song_channel_count(song); channel++) {
        g_autoptr(GString) rows = g_string_new(NULL);

        for (uint32_t row = 0; row < 64; row++)
            g_string_append_printf(rows, "%s%c-%d 0%d %c%02X", row ? " | " : "",
                                   g_rand_int_range(dice, 'A', 'H'), g_rand_int_range(dice, 2, 6),
                                   g_rand_int_range(dice, 0, 6), g_rand_int_range(dice, 'A', 'P'),
                                   g_rand_int_range(dice, 0, 256));
        test_fnk_write(song, channel, 0, rows->str);
    }
    return song;
}

static void test_funktracker(void)
{
    for (uint32_t seed = 0; seed < 4 * test_seed_count(4); seed++) {
        g_autoptr(GRand) dice = g_rand_new_with_seed(seed);
        kiln_auto(KilnSong) song = random_funktracker_song(dice);
        kiln_auto(KilnSong) edited = random_funktracker_song(dice);

        g_test_message("seed %u", seed);
        go_through(song, edited, dice);
    }
}

static void test_damaged_files(void)
{
    kiln_auto(KilnSong) furnace = test_song_of_everything();
    kiln_auto(KilnSong) future_composer = test_fc_tune();
    kiln_auto(KilnSong) funktracker = test_fnk_song_of("C-4 00 A01 | | E-4 01 | ... .. N00");
    const KilnSong *const songs[] = { furnace, future_composer, funktracker };

    for (uint32_t seed = 0; seed < 3 * test_seed_count(4); seed++) {
        g_autoptr(GRand) dice = g_rand_new_with_seed(seed);
        kiln_auto(const KilnSong) song = test_damaged_song(songs[seed % 3], dice);

        g_test_message("seed %u", seed);
        go_through(song, NULL, dice);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (size_t i = 0; i < kiln_chip_info_count(); i++) {
        const KilnChipInfo *chip = kiln_chip_info_at(i);
        g_autofree char *path = g_strdup_printf("/wild-songs/chip-%02X", chip->id);

        if (chip->driver)
            g_test_add_data_func(path, chip, test_chip);
    }
    g_test_add_func("/wild-songs/future-composer", test_future_composer);
    g_test_add_func("/wild-songs/funktracker", test_funktracker);
    g_test_add_func("/wild-songs/damaged-files", test_damaged_files);
    return g_test_run();
}
