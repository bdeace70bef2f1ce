#include "core/edit/properties.h"
#include "tests/edit/check.h"

static void test_settings_are_kept_in_range(void)
{
    kiln_auto(const KilnSong) song = test_song_new(GAME_BOY);

    KILN_TAKE(&song, kiln_edit_tuning(song, 432));
    KILN_TAKE(&song, kiln_edit_subsong_name(song, 0, "Boss"));
    KILN_TAKE(&song, kiln_edit_tick_rate(song, 0, 5000));
    KILN_TAKE(&song, kiln_edit_groove(song, 0, &(KilnGroove){ 2, { 0, 300, 7 } }));
    KILN_TAKE(&song, kiln_edit_virtual_tempo(song, 0, 0, 200));
    KILN_TAKE(&song, kiln_edit_highlights(song, 0, 3, 0));
    KILN_TAKE(&song, kiln_edit_pattern_length(song, 0, 999));

    const KilnSubsong *subsong = song->subsongs[0];
    const KilnGroove groove = { 2, { 1, 255 } };

    g_assert_cmpfloat(song->tuning, ==, 432);
    g_assert_cmpstr(subsong->name, ==, "Boss");
    g_assert_cmpfloat(subsong->tick_rate, ==, KILN_MAX_TICK_RATE);
    g_assert_cmpint(memcmp(&subsong->groove, &groove, sizeof groove), ==, 0);
    g_assert_cmpuint(subsong->tempo_numerator, ==, 1);
    g_assert_cmpuint(subsong->tempo_denominator, ==, 200);
    g_assert_cmpuint(subsong->row_count, ==, KILN_MAX_ROWS);
    g_assert_cmpint(kiln_grid_accent(song, 0, 3), ==, KILN_ACCENT_BEAT);
    g_assert_cmpint(kiln_grid_accent(song, 0, 4), ==, KILN_ACCENT_NONE);
}

static void test_what_goes_out_of_sight_is_kept(void)
{
    kiln_auto(KilnSong) first = test_song_new(GAME_BOY);

    test_song_write(first, 0, 0, "||| C-4 .. .. 0101 0202");

    kiln_auto(const KilnSong) song = kiln_edit_pattern_length(first, 0, 2);

    KILN_TAKE(&song, kiln_edit_effect_columns(song, 0, 0, 0));
    g_assert_cmpuint(kiln_grid_row_count(song, 0), ==, 2);
    g_assert_cmphex(kiln_grid_columns(song, 0, 0), ==, 0x1F);
    KILN_TAKE(&song, kiln_edit_effect_columns(song, 0, 0, 2));
    KILN_TAKE(&song, kiln_edit_pattern_length(song, 0, 64));
    g_assert_true(kiln_value_equal(song, first));
}

static void test_chip_options(void)
{
    static const KilnField level = { "level", .type = KILN_FIELD_I32, .max = 9, .initial = 4 };
    static const KilnField loud = { "loud", .type = KILN_FIELD_BOOL, .max = 1 };
    kiln_auto(const KilnSong) song = test_song_new(GAME_BOY);

    KILN_TAKE(&song, kiln_edit_chip_option(song, 0, &level, 4));
    g_assert_cmpstr(song->chips[0]->flags, ==, "");
    KILN_TAKE(&song, kiln_edit_chip_option(song, 0, &level, 50));
    KILN_TAKE(&song, kiln_edit_chip_option(song, 0, &loud, 1));
    g_assert_cmpstr(song->chips[0]->flags, ==, "level=9\nloud=true\n");
}

static void test_grooves_as_text(void)
{
    static const char *const bad[] = { "", "0", "6 x", "256", "1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1" };
    KilnGroove groove;

    g_assert_true(kiln_groove_parse(" 6, 5  4", &groove, NULL));
    for (size_t i = 0; i < G_N_ELEMENTS(bad); i++) {
        g_autoptr(GError) error = NULL;

        g_assert_false(kiln_groove_parse(bad[i], &groove, &error));
        g_assert_nonnull(error);
    }

    g_autofree char *text = kiln_groove_to_text(&groove);

    g_assert_cmpstr(text, ==, "6 5 4");
}

static void test_cursor_stays_in_its_order(void)
{
    kiln_auto(KilnSong) song = test_song_new(GAME_BOY);

    kiln_song_own_subsong(song, 0)->order_count = 4;

    kiln_auto(const KilnSong) shorter = kiln_edit_pattern_length(song, 0, 16);

    g_assert_cmpuint(kiln_grid_carry(song, shorter, (KilnCursor){ .row = 64 + 5 }).row, ==, 16 + 5);
    g_assert_cmpuint(kiln_grid_carry(song, shorter, (KilnCursor){ .row = 64 + 40 }).row, ==, 31);
    g_assert_cmpuint(kiln_grid_carry(shorter, song, (KilnCursor){ .row = 50 }).row, ==, 3 * 64 + 2);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/properties/kept-in-range", test_settings_are_kept_in_range);
    g_test_add_func("/properties/out-of-sight-is-kept", test_what_goes_out_of_sight_is_kept);
    g_test_add_func("/properties/chip-options", test_chip_options);
    g_test_add_func("/properties/grooves-as-text", test_grooves_as_text);
    g_test_add_func("/properties/cursor-stays-in-its-order", test_cursor_stays_in_its_order);
    return g_test_run();
}
