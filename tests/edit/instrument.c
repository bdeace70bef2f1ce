#include "core/edit/instrument/instrument.h"

#include "core/base/error.h"
#include "tests/support/song.h"

static const KilnSong *song_with(uint16_t type)
{
    KilnSong *song = test_song_new(0x04);

    test_song_add_instrument(song, type);
    return song;
}

static void set_step(const KilnSong **song, uint32_t step, const char *key, int32_t value)
{
    KILN_TAKE(song, kiln_edit_instrument_field(
                        *song, 0, kiln_field_ref_find("GB", "steps", step, key), value));
}

static const KilnPart *steps(void)
{
    return kiln_field_ref_find("GB", "steps", 0, "command").part;
}

static void test_fields_are_clamped_by_type(void)
{
    const KilnFieldRef attack = kiln_field_ref_find("FM", "operators", 0, "ar");
    kiln_auto(const KilnSong) opn = song_with(KILN_TYPE_OPN);
    kiln_auto(const KilnSong) opl = kiln_edit_instrument_type(opn, 0, KILN_TYPE_OPL);
    kiln_auto(const KilnSong) edited = kiln_edit_instrument_field(opl, 0, attack, 20);
    kiln_auto(const KilnSong) back = kiln_edit_instrument_type(opl, 0, KILN_TYPE_OPN);

    g_assert_cmpuint(opl->instruments[0]->fm.operators[0].ar, ==, 31);
    g_assert_cmpuint(edited->instruments[0]->fm.operators[0].ar, ==, 15);
    g_assert_true(edited->subsongs == opn->subsongs);
    g_assert_true(kiln_value_equal(back, opn));
}

static void test_empty_macros_are_not_kept(void)
{
    kiln_auto(const KilnSong) song = song_with(KILN_TYPE_NES);
    kiln_auto(const KilnMacro) empty = kiln_macro_new();
    kiln_auto(KilnMacro) macro = kiln_macro_new();

    macro->length = 1;

    kiln_auto(const KilnSong) with = kiln_edit_instrument_macro(song, 0, KILN_MACRO_DUTY, macro);
    kiln_auto(const KilnSong) without = kiln_edit_instrument_macro(with, 0, KILN_MACRO_DUTY, empty);

    g_assert_true(with->instruments[0]->macros[KILN_MACRO_DUTY] == macro);
    g_assert_true(kiln_value_equal(without, song));
}

static void assert_sequence(const KilnSong *song, const char *expected)
{
    const KilnGameBoy *game_boy = &song->instruments[0]->game_boy;
    g_autoptr(GString) text = g_string_new("");

    for (uint32_t i = 0; i < game_boy->step_count; i++)
        g_string_append_printf(text, "%u:%x ", game_boy->steps[i].command, game_boy->steps[i].data);
    g_assert_cmpstr(text->str, ==, expected);
}

static void test_loops_follow_their_steps(void)
{
    kiln_auto(const KilnSong) start = song_with(KILN_TYPE_GAME_BOY);
    kiln_auto(const KilnSong) song = KILN_REF(start);

    for (int i = 0; i < 3; i++)
        KILN_TAKE(&song, kiln_edit_append_step(song, 0, steps(), NULL));
    set_step(&song, 0, "volume", 9);
    set_step(&song, 1, "command", KILN_GB_WAIT);
    set_step(&song, 1, "ticks", 1);
    set_step(&song, 2, "command", KILN_GB_LOOP);
    set_step(&song, 2, "target", 1);
    set_step(&song, 3, "volume", 1);
    assert_sequence(song, "0:4092 2:1 4:1 ");
    KILN_TAKE(&song, kiln_edit_move_step(song, 0, steps(), 1, 0));
    assert_sequence(song, "2:1 0:4092 4:0 ");
    KILN_TAKE(&song, kiln_edit_move_step(song, 0, steps(), 0, 1));
    KILN_TAKE(&song, kiln_edit_move_step(song, 0, steps(), 2, 3));
    KILN_TAKE(&song, kiln_edit_remove_step(song, 0, steps(), 0));
    assert_sequence(song, "2:1 4:0 ");
    for (int i = 0; i < 3; i++)
        KILN_TAKE(&song, kiln_edit_remove_step(song, 0, steps(), 0));
    g_assert_true(kiln_value_equal(song, start));
}

static void test_full_sequence(void)
{
    kiln_auto(const KilnSong) song = song_with(KILN_TYPE_GAME_BOY);
    g_autoptr(GError) error = NULL;

    for (int i = 0; i < KILN_MAX_SEQUENCE_STEPS; i++)
        KILN_TAKE(&song, kiln_edit_append_step(song, 0, steps(), NULL));
    g_assert_null(kiln_edit_append_step(song, 0, steps(), &error));
    g_assert_error(error, KILN_ERROR, KILN_ERROR_LIMIT);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/instrument/fields-are-clamped-by-type", test_fields_are_clamped_by_type);
    g_test_add_func("/instrument/empty-macros-are-not-kept", test_empty_macros_are_not_kept);
    g_test_add_func("/instrument/loops-follow-their-steps", test_loops_follow_their_steps);
    g_test_add_func("/instrument/full-sequence", test_full_sequence);
    return g_test_run();
}
