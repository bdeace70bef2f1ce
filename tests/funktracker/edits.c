/* Editing a Funktracker song: only what the format can store gets in. */
#include "core/edit/assets/list.h"
#include "core/edit/funktracker/edit.h"
#include "core/edit/orders/orders.h"
#include "core/edit/pattern/cells.h"
#include "core/edit/pattern/clip.h"
#include "core/edit/pattern/describe.h"
#include "core/edit/pattern/entry.h"
#include "tests/edit/check.h"
#include "tests/support/files.h"
#include "tests/support/funktracker.h"

enum { NOTE = KILN_COLUMN_NOTE, SAMPLE, LETTER = KILN_COLUMN_EFFECTS, VALUE };

static void test_typing(void)
{
    static const uint8_t keys[] = { KILN_FNK_LOWEST_NOTE, KILN_NOTE_RELEASE,
                                    KILN_NOTE_MACRO_RELEASE, KILN_NOTE_OFF };
    kiln_auto(const KilnSong) song = test_fnk_song_new();
    KilnCursor cursor = { 0 };

    for (size_t i = 0; i < G_N_ELEMENTS(keys); i++)
        KILN_TAKE(&song, kiln_edit_note(song, &cursor, keys[i], 1, 1, NULL));
    ASSERT_REFUSED(kiln_edit_note(song, &cursor, KILN_FNK_LOWEST_NOTE - 1, 1, 1, &error),
                   "C-2 to B-6");
    cursor.column = SAMPLE;
    KILN_TAKE(&song, kiln_edit_digit(song, &cursor, 3, (KilnTyping){ .step = 1 }, NULL));
    cursor.column = VALUE;
    ASSERT_REFUSED(kiln_edit_digit(song, &cursor, 3, (KilnTyping){ .step = 1 }, &error),
                   "needs a command letter");
    cursor.column = LETTER;
    KILN_TAKE(&song,
              kiln_edit_digit(song, &cursor, KILN_FNK_EXTENDED, (KilnTyping){ .step = 1 }, NULL));
    KILN_TAKE(&song, kiln_edit_digit(song, &cursor, 15, (KilnTyping){ .step = 1 }, NULL));
    KILN_TAKE(&song, kiln_edit_digit(song, &cursor, 2, (KilnTyping){ .step = 1 }, NULL));
    ASSERT_SPOT(cursor, 6, 0, LETTER);
    KILN_TAKE(&song, kiln_edit_change_values(song, just(spot(5, 0, LETTER)), 1, NULL));
    test_fnk_assert_rows(song, 0, 0, "C-2 01 | RLO 01 | *** 01 | ... .. N00 | RLO 03 | ... .. OF2");
}

static void test_deleting(void)
{
    static const uint32_t columns[] = { NOTE, SAMPLE, LETTER, VALUE };
    kiln_auto(const KilnSong) song =
        test_fnk_song_of("C-4 01 A01 | C-4 01 A01 | C-4 01 A01 | C-4 01 A01");

    for (uint32_t row = 0; row < G_N_ELEMENTS(columns); row++)
        KILN_TAKE(&song, kiln_edit_clear(song, just(spot(row, 0, columns[row])), NULL));
    test_fnk_assert_rows(song, 0, 0, "... .. A01 | ... .. A01 | C-4 01 | C-4 01 A00");
}

static void test_pasting(void)
{
    kiln_auto(KilnSong) furnace = test_song_new(GAME_BOY);
    kiln_auto(const KilnSong) song = test_fnk_song_of("*** 03 L47");

    test_song_write(furnace, 0, 0, "E-4 | G-4 01 .. 0437");

    g_autofree char *own =
        kiln_clip_copy(song, kiln_selection_between(spot(0, 0, NOTE), spot(0, 0, VALUE)));
    g_autofree char *plain =
        kiln_clip_copy(furnace, kiln_selection_between(spot(0, 0, NOTE), spot(1, 0, SAMPLE)));
    g_autofree char *rich =
        kiln_clip_copy(furnace, kiln_selection_between(spot(0, 0, NOTE), spot(1, 0, VALUE)));

    KILN_TAKE(&song, paste_plainly(song, spot(1, 0, NOTE), own, NULL));
    KILN_TAKE(&song, paste_plainly(song, spot(2, 0, NOTE), plain, NULL));
    test_fnk_assert_rows(song, 0, 0, "*** 03 L47 | *** 03 L47 | E-4 03 | G-4 01");
    ASSERT_REFUSED(paste_plainly(song, spot(0, 0, NOTE), rich, &error), "another format");
    ASSERT_REFUSED(paste_plainly(furnace, spot(0, 0, NOTE), own, &error), "another format");
}

static void test_help(void)
{
    static const struct {
        uint32_t row, column;
        const char *words;
    } spots[] = {
        { 0, NOTE, "Note C-4: 8363 Hz" },
        { 0, SAMPLE, "Instrument 01: Linear" },
        { 0, VALUE, "Dxy Vibrato: slowness 4, depth 7" },
        { 1, NOTE, "Reload*" },
        { 1, LETTER, "Nxx Volume: level 128" },
        { 2, LETTER, "OCy Echo level: level 8" },
        { 3, LETTER, "O0E Slide to the right" },
        { 4, LETTER, "*from A to O" },
    };
    kiln_auto(KilnSong) song =
        test_fnk_song_of("C-4 01 D47 | RLO 00 N80 | ... .. OC8 | ... .. O0E");

    for (size_t i = 0; i < G_N_ELEMENTS(spots); i++) {
        g_autofree char *words = kiln_describe_cell(song, spot(spots[i].row, 0, spots[i].column));

        test_assert_match(words, spots[i].words);
    }
    for (uint32_t value = 0; value <= UINT8_MAX; value++)
        g_assert_nonnull(kiln_effects_find(kiln_fnk_extended_commands, (uint8_t)value));
}

static void assert_orders(const KilnSong *song, const char *patterns, int32_t loop)
{
    g_assert_cmpuint(kiln_fnk_order_count(song), ==, strlen(patterns));
    for (uint32_t order = 0; patterns[order]; order++)
        g_assert_cmpint(song->subsongs[0]->tracks[3]->orders[order], ==, patterns[order] - '0');
    g_assert_cmpint(kiln_fnk_loop_order(song), ==, loop);
}

static void test_orders(void)
{
    kiln_auto(KilnSong) first = test_fnk_song_of("C-4 00 | | | | D-4 00");

    test_fnk_write(first, 2, 1, "E-4 00");
    kiln_fnk_own_module(first)->loop_order = 1; /* past the end, and to stay there */

    kiln_auto(const KilnSong) song = kiln_edit_fnk_break(first, 0, 3);

    KILN_TAKE(&song, kiln_edit_add_order(song, 0, 1, KILN_ORDER_CLONE, 0, NULL));
    assert_orders(song, "02", KILN_EMPTY);
    test_fnk_assert_rows(song, 0, 2, "C-4 00 | | | | D-4 00");
    g_assert_cmpuint(kiln_grid_row_count(song, 0), ==, 8);
    g_assert_cmpuint(kiln_grid_place(song, 0, 0, 5).row, ==, 1);
    KILN_TAKE(&song, kiln_edit_fnk_loop_order(song, 1));
    KILN_TAKE(&song, kiln_edit_add_order(song, 0, 0, KILN_ORDER_EMPTY, 0, NULL));
    assert_orders(song, "302", 2);
    KILN_TAKE(&song, kiln_edit_move_order(song, 0, 2, 1));
    assert_orders(song, "320", 1);
    KILN_TAKE(&song, kiln_edit_order_pattern(song, 0, 0, 0, 1));
    KILN_TAKE(&song, kiln_edit_remove_order(song, 0, 1, NULL));
    assert_orders(song, "10", 1);
    KILN_TAKE(&song, kiln_edit_remove_order(song, 0, 1, NULL));
    assert_orders(song, "1", 0);
}

static void test_sample_list(void)
{
    kiln_auto(const KilnSong) song = test_fnk_song_of("C-4 00 A01 | C-4 01 | RLO 03");

    KILN_TAKE(&song, kiln_edit_remove_asset(song, KILN_ASSET_INSTRUMENT, 0));
    KILN_TAKE(&song, kiln_edit_move_asset(song, KILN_ASSET_INSTRUMENT, 2, 0));
    test_fnk_assert_rows(song, 0, 0, "... .. A01 | C-4 01 | RLO 00");
    g_assert_cmpuint(kiln_fnk_record(song, 1)->attributes.balance, ==, 64);
    KILN_TAKE(&song, kiln_edit_rename_asset(song, KILN_ASSET_INSTRUMENT, 0, "ÅÅÅÅÅÅÅÅÅÅ"));
    g_assert_cmpstr(song->instruments[0]->name, ==, "ÅÅÅÅÅÅÅÅÅ");
    while (kiln_count(song->instruments) < KILN_FNK_SAMPLES)
        KILN_TAKE(&song, kiln_edit_duplicate_asset(song, KILN_ASSET_INSTRUMENT, 1, NULL));
    g_assert_cmpuint(kiln_fnk_record(song, 63)->sample->frames, ==, 1024);
    ASSERT_REFUSED(kiln_edit_duplicate_asset(song, KILN_ASSET_INSTRUMENT, 1, &error),
                   "at most 64 samples");
}

static void test_settings(void)
{
    kiln_auto(const KilnSong) song = kiln_fnk_new_song(99, 10);

    g_assert_cmpint(kiln_fnk_setting(song, KILN_FNK_SET_CHANNELS), ==, 16);
    g_assert_cmpint(kiln_fnk_setting(song, KILN_FNK_SET_BPM), ==, 62);
    test_fnk_write(KILN_OWN(&song), 5, 9, "C-4 00");
    ASSERT_REFUSED(kiln_edit_fnk_setting(song, KILN_FNK_SET_CHANNELS, 5, &error),
                   "Channel 6 is not empty");
    ASSERT_REFUSED(kiln_edit_fnk_setting(song, KILN_FNK_SET_REVISION, KILN_FNK_R1, &error),
                   "125 BPM");
    KILN_TAKE(&song, kiln_edit_fnk_setting(song, KILN_FNK_SET_CHANNELS, 6, NULL));
    KILN_TAKE(&song, kiln_edit_fnk_setting(song, KILN_FNK_SET_BPM, 125, NULL));
    KILN_TAKE(&song, kiln_edit_fnk_setting(song, KILN_FNK_SET_REVISION, KILN_FNK_R1, NULL));
    g_assert_cmpuint(kiln_song_channel_count(song), ==, 6);
    ASSERT_REFUSED(kiln_edit_fnk_setting(song, KILN_FNK_SET_DEPTH, 16, &error), "8-bit");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/funktracker/edits/typing", test_typing);
    g_test_add_func("/funktracker/edits/deleting", test_deleting);
    g_test_add_func("/funktracker/edits/pasting", test_pasting);
    g_test_add_func("/funktracker/edits/help", test_help);
    g_test_add_func("/funktracker/edits/orders", test_orders);
    g_test_add_func("/funktracker/edits/sample-list", test_sample_list);
    g_test_add_func("/funktracker/edits/settings", test_settings);
    return g_test_run();
}
