/* The tools for selections, the kinds of paste, and find and replace. */
#include "core/edit/pattern/tools.h"
#include "core/edit/document.h"
#include "core/edit/pattern/cells.h"
#include "core/edit/pattern/channels.h"
#include "core/edit/pattern/clip.h"
#include "core/edit/pattern/search.h"
#include "tests/edit/check.h"
#include "tests/support/funktracker.h"

#define HEAD "org.tildearrow.furnace - Pattern Data (232)\n"

enum { NOTE, INSTRUMENT, VOLUME, CODE, VALUE };

/* Asserts what an edit, whose result is dropped, makes of the first pattern of a channel. */
#define ASSERT_MAKES(edit, channel, rows)                                                          \
    do {                                                                                           \
        kiln_auto(const KilnSong) result = (edit);                                                 \
        g_assert_nonnull(result);                                                                  \
        ASSERT_ROWS(result, channel, 0, rows);                                                     \
    } while (0)

static KilnSong *song_of(const char *rows)
{
    KilnSong *song = song_of_orders(2, 8);

    test_song_write(song, 0, 0, rows);
    return song;
}

static KilnSelection block(uint32_t rows, uint32_t first_column, uint32_t last_column)
{
    return kiln_selection_between(spot(0, 0, first_column), spot(rows - 1, 0, last_column));
}

static void test_interpolate(void)
{
    kiln_auto(KilnSong) song =
        song_of("C-4 01 00 0400 | | ... .. .. 0A01 | OFF | E-4 05 08 0440 | | ... .. 02");

    ASSERT_MAKES(kiln_edit_interpolate(song, block(8, NOTE, VALUE), NULL), 0,
                 "C-4 01 00 0400 | C#4 .. 02 0410 | D-4 .. 04 0A01 | OFF .. 06 0430 | "
                 "E-4 05 08 0440 | ... .. 05 | ... .. 02");
}

static void test_values(void)
{
    kiln_auto(KilnSong) song = song_of("C-4 01 08 0410 | | ... .. 0F");
    const KilnSelection all = block(3, NOTE, VALUE);

    ASSERT_MAKES(kiln_edit_gradient(song, all, (KilnRamp){ 0x20, 0, false }, NULL), 0,
                 "C-4 01 0F 0420 | ... .. 0F | ... .. 00");
    ASSERT_MAKES(
        kiln_edit_gradient(song, block(3, VALUE, VALUE), (KilnRamp){ 0x08, 0x80, true }, NULL), 0,
        "C-4 01 08 0408 | ... .. .. ..44 | ... .. 0F ..80");
    ASSERT_MAKES(kiln_edit_scale(song, all, 150, NULL), 0, "C-4 01 0C 0418 | | ... .. 0F");
    ASSERT_MAKES(kiln_edit_invert(song, all, NULL), 0, "C-4 01 07 04EF | | ... .. 00");
    ASSERT_MAKES(kiln_edit_flip(song, block(3, NOTE, INSTRUMENT), NULL), 0,
                 "... .. 08 0410 | | C-4 01 0F");
    ASSERT_MAKES(kiln_edit_set_instrument(song, all, 7, NULL), 0, "C-4 07 08 0410 | | ... .. 0F");
}

static void test_randomise_keeps_to_its_range(void)
{
    kiln_auto(KilnSong) song = song_of("");
    kiln_auto(const KilnSong) made =
        kiln_edit_randomise(song, block(16, VALUE, VALUE), (KilnRamp){ 0x14, 0x24, true }, 1, NULL);
    uint32_t seen = 0;

    for (uint32_t row = 0; row < 16; row++) {
        const int32_t value = kiln_cell_get(kiln_grid_place(made, 0, 0, row).cell, VALUE);

        g_assert_true(value == 0x14 || value == 0x24);
        seen |= (uint32_t)value >> 4;
    }
    g_assert_cmpuint(seen, ==, 3);
}

static void test_masks(void)
{
    kiln_auto(KilnSong) song = song_of("C-4 01 08 0410");
    KilnSelection all = block(1, NOTE, VALUE);

    all.spared = 1 << KILN_KIND_NOTE | 1 << KILN_KIND_CODE;
    ASSERT_MAKES(kiln_edit_delete(song, all, NULL), 0, "C-4 .. .. 04..");
    ASSERT_MAKES(kiln_edit_move_cells(song, &all, 1, 0, NULL), 0,
                 "C-4 .. .. 04.. | ... 01 08 ..10");
}

static void test_stretch(void)
{
    kiln_auto(KilnSong) song = song_of("C-4 | D-4 .. .. 0437 | E-4 | | | G-4");
    KilnSelection rows = block(3, NOTE, VALUE);
    KilnStretch wider = { .factor = 2 }, closer = { 2, .collapses = true };

    ASSERT_MAKES(kiln_edit_stretch(song, &rows, &wider, NULL), 0, "C-4 | | D-4 .. .. 0437 | | E-4");
    g_assert_cmpuint(rows.last.row, ==, 5);
    g_assert_cmpuint(wider.dropped, ==, 1);
    ASSERT_MAKES(kiln_edit_stretch(song, &rows, &closer, NULL), 0, "C-4 .. .. 0437 | E-4 | G-4");
    g_assert_cmpuint(rows.last.row, ==, 2);
    g_assert_cmpuint(closer.dropped, ==, 1);
}

static const KilnSong *paste(const KilnSong *song, const char *text, KilnPasteMode mode,
                             int32_t instrument)
{
    KilnPasted pasted;

    return kiln_edit_paste(song, spot(0, 0, 0), text, (KilnPasting){ mode, instrument, 0 }, &pasted,
                           NULL);
}

static void test_kinds_of_paste(void)
{
    static const char clip[] = HEAD "0\nE-502..0437|\nF-502......|\n...........|";
    kiln_auto(KilnSong) song = song_of("C-4 .. .. 0A.. | | OFF");

    ASSERT_MAKES(paste(song, clip, KILN_PASTE_UNDER, KILN_EMPTY), 0,
                 "C-4 .. .. 0A.. | F-5 02 | OFF");
    ASSERT_MAKES(paste(song, clip, KILN_PASTE_MIX, 9), 0, "E-5 09 .. 0437 | F-5 09 | OFF");
    ASSERT_MAKES(paste(song, HEAD "0\nE-5|\n...|\nOFF|", KILN_PASTE_FLOOD, KILN_EMPTY), 0,
                 "E-5 .. .. 0A.. | | OFF | E-5 | | OFF | E-5");
}

static void test_openmpt(void)
{
    static const char clip[] = "ModPlug Tracker  IT\r\n|C-511v32H44|   ..v64   \r\n"
                               "|^^^.....SD3|........Z10\r\n";
    kiln_auto(KilnSong) song = song_of("");
    kiln_auto(KilnSong) module = test_fnk_song_of("");
    KilnPasted pasted;

    test_song_write(song, 1, 0, "G-2 01 .. 0101");

    kiln_auto(const KilnSong) made = kiln_edit_paste(
        song, spot(0, 0, 0), clip, (KilnPasting){ KILN_PASTE_PLAIN, KILN_EMPTY }, &pasted, NULL);

    ASSERT_ROWS(made, 0, 0, "C-4 0A 08 0444 | OFF .. .. ED03");
    ASSERT_ROWS(made, 1, 0, "G-2 .. 0F 0101");
    g_assert_cmpuint(pasted.effects_left, ==, 1);
    ASSERT_MAKES(
        paste(song, "ModPlug Tracker MOD\n|...01...C20\n|........F06\n|........F7D", 0, -1), 0,
        "... 00 08 | ... .. .. 0F06 | ... .. .. F07D");

    kiln_auto(const KilnSong) in_module = paste(module, clip, KILN_PASTE_PLAIN, KILN_EMPTY);

    test_fnk_assert_rows(in_module, 0, 0, "C-4 0A N80 | ... .. N00");
    ASSERT_REFUSED(paste_plainly(song, spot(0, 0, 0), "ModPlug Tracker  XM\n|...\n|X-9", &error),
                   "The pattern data on the clipboard is damaged in line 3");
}

static void test_hidden_channels_are_passed_over(void)
{
    kiln_auto(KilnSong) song = song_of("C-4");
    KilnSelection both = kiln_selection_between(spot(0, 0, NOTE), spot(0, 2, NOTE));

    test_song_write(song, 1, 0, "D-4");
    test_song_write(song, 2, 0, "E-4");

    kiln_auto(const KilnSong) hiding =
        kiln_edit_channel_look(song, 0, 1, (KilnChannelLook){ "", "", .hidden = true }, NULL);
    kiln_auto(const KilnSong) moved = kiln_edit_move_cells(hiding, &both, 0, 1, NULL);

    ASSERT_ROWS(moved, 1, 0, "D-4");
    ASSERT_ROWS(moved, 2, 0, "C-4");
    ASSERT_ROWS(moved, 3, 0, "E-4");
    ASSERT_SPOT(kiln_cursor_move_columns(hiding, spot(0, 0, VALUE), 1), 0, 2, NOTE);
}

static void test_undoing_a_paste_that_ran_over(void)
{
    static const char clip[] = HEAD "0\nC-4010F04370A01|D-4|E-4|\nF-4|G-4|A-4|\nB-4|C-5|D-5|";
    kiln_auto(KilnSong) song = song_of("OFF");
    kiln_auto(KilnSong) witness = song_of("OFF");
    g_autoptr(KilnDocument) document = kiln_document_new(song);
    KilnPasted pasted;

    kiln_document_commit(document,
                         kiln_edit_paste(song, spot(7, 2, 0), clip,
                                         (KilnPasting){ KILN_PASTE_OVERFLOW, KILN_EMPTY }, &pasted,
                                         NULL),
                         &(KilnStep){ .name = "Paste" });
    g_assert_cmpuint(pasted.channels_left, ==, 1);
    ASSERT_ROWS(kiln_document_get_song(document), 3, 0, "||||||| D-4");
    ASSERT_ROWS(kiln_document_get_song(document), 3, 1, "G-4 | C-5");
    g_assert_cmpuint(kiln_document_get_song(document)->subsongs[0]->tracks[2]->effect_columns, ==,
                     2);
    g_assert_true(kiln_document_undo(document, NULL));
    g_assert_true(kiln_value_equal(kiln_document_get_song(document), witness));
    g_assert_false(kiln_document_undo(document, NULL));
}

static void test_find(void)
{
    kiln_auto(KilnSong) song = song_of("C-4 01 .. 0A10 0437 | C-4 02 .. 0410 | ... 03");
    const KilnSelection all = kiln_selection_of_subsong(song, 0);
    static const struct {
        KilnQuery query;
        uint32_t count, row, column;
    } cases[] = {
        { { { [INSTRUMENT] = { KILN_TEST_UNEQUAL, 1, 0 } } }, 2, 1, INSTRUMENT },
        { { { [INSTRUMENT] = { KILN_TEST_OUTSIDE, 2, 1 } } }, 1, 2, INSTRUMENT },
        { { { { KILN_TEST_BLANK, 0, 0 }, { KILN_TEST_FILLED, 0, 0 } } }, 1, 2, NOTE },
        { { { [CODE] = { KILN_TEST_EQUAL, 4, 0 } } }, 2, 0, CODE + 2 },
        { { { [CODE] = { KILN_TEST_EQUAL, 4, 0 }, { KILN_TEST_BETWEEN, 0, 0x10 } } }, 1, 1, CODE },
    };

    /* The second order plays the same pattern, whose cells count once. */
    kiln_song_own_track(song, 0, 0)->orders[1] = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GArray) hits = kiln_find(song, all, &cases[i].query);

        g_assert_cmpuint(hits->len, ==, cases[i].count);
        ASSERT_SPOT(g_array_index(hits, KilnCursor, 0), cases[i].row, 0, cases[i].column);
    }
    ASSERT_MAKES(kiln_edit_replace(song, all, &cases[3].query,
                                   &(KilnReplacement){ { { KILN_CHANGE_ADD, 12 },
                                                         { KILN_CHANGE_CLEAR, 0 },
                                                         [VALUE] = { KILN_CHANGE_SCALE, 200 } } },
                                   NULL),
                 0, "C-5 .. .. 0A10 046E | C-5 .. .. 0420 | ... 03");
}

static void test_replace_stays_inside_the_selection(void)
{
    static const char rows[] = "C-4 01 0F | C-4 01 0F | C-4 01 0F | C-4 01 0F";
    const KilnQuery query = { { [INSTRUMENT] = { KILN_TEST_EQUAL, 1, 0 } } };
    const KilnReplacement replacement = {
        { { KILN_CHANGE_ADD, 2 }, { KILN_CHANGE_SET, 2 }, { KILN_CHANGE_SET, 3 } }
    };
    kiln_auto(KilnSong) song = song_of(rows);

    test_song_write(song, 0, 1, rows);
    test_song_write(song, 1, 0, rows);
    test_song_write(song, 2, 0, rows);

    kiln_auto(const KilnSong) made = kiln_edit_replace(
        song, kiln_selection_between(spot(1, 0, INSTRUMENT), spot(2, 1, INSTRUMENT)), &query,
        &replacement, NULL);

    ASSERT_ROWS(made, 0, 0, "C-4 01 0F | C-4 02 03 | C-4 02 03 | C-4 01 0F");
    ASSERT_ROWS(made, 1, 0, "C-4 01 0F | D-4 02 0F | D-4 02 0F | C-4 01 0F");
    ASSERT_ROWS(made, 2, 0, rows);
    ASSERT_ROWS(made, 0, 1, rows);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/tools/interpolate", test_interpolate);
    g_test_add_func("/tools/values", test_values);
    g_test_add_func("/tools/randomise-keeps-to-its-range", test_randomise_keeps_to_its_range);
    g_test_add_func("/tools/masks", test_masks);
    g_test_add_func("/tools/stretch", test_stretch);
    g_test_add_func("/tools/kinds-of-paste", test_kinds_of_paste);
    g_test_add_func("/tools/openmpt", test_openmpt);
    g_test_add_func("/tools/hidden-channels-are-passed-over", test_hidden_channels_are_passed_over);
    g_test_add_func("/tools/undoing-a-paste-that-ran-over", test_undoing_a_paste_that_ran_over);
    g_test_add_func("/tools/find", test_find);
    g_test_add_func("/tools/replace-stays-inside-the-selection",
                    test_replace_stays_inside_the_selection);
    return g_test_run();
}
