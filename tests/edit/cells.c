#include "core/edit/pattern/cells.h"
#include "core/edit/pattern/describe.h"
#include "core/edit/pattern/entry.h"
#include "tests/edit/check.h"

enum { NOTE, INSTRUMENT, VOLUME, CODE, VALUE };

static void test_cursor(void)
{
    kiln_auto(const KilnSong) song = song_of_orders(3, 4);

    ASSERT_SPOT(kiln_cursor_move_rows(song, spot(3, 0, 0), 1), 4, 0, 0);
    ASSERT_SPOT(kiln_cursor_move_rows(song, spot(3, 0, 0), 99), 11, 0, 0);
    ASSERT_SPOT(kiln_cursor_move_rows(song, spot(3, 0, 0), -99), 0, 0, 0);
    ASSERT_SPOT(kiln_cursor_move_columns(song, spot(0, 0, VALUE), 1), 0, 1, NOTE);
    ASSERT_SPOT(kiln_cursor_move_columns(song, spot(0, 1, NOTE), -1), 0, 0, VALUE);
    ASSERT_SPOT(kiln_cursor_move_columns(song, spot(0, 3, VALUE), 1), 0, 3, VALUE);
    ASSERT_SPOT(kiln_cursor_move_columns(song, spot(0, 0, NOTE), -1), 0, 0, NOTE);
    ASSERT_SPOT(kiln_cursor_pattern_start(song, spot(6, 0, 0)), 4, 0, 0);
    ASSERT_SPOT(kiln_cursor_pattern_end(song, spot(6, 0, 0)), 7, 0, 0);
    ASSERT_SPOT(kiln_cursor_go_to_order(song, spot(6, 0, 0), 1), 6, 0, 0);
    ASSERT_SPOT(kiln_cursor_go_to_order(song, spot(6, 0, 0), 9), 8, 0, 0);
}

static void test_widening(void)
{
    kiln_auto(const KilnSong) song = song_of_orders(3, 4);
    KilnSelection block = kiln_selection_widen(song, just(spot(5, 1, VOLUME)));

    ASSERT_SPOT(block.first, 4, 1, VOLUME);
    ASSERT_SPOT(block.last, 7, 1, VOLUME);
    block = kiln_selection_widen(song, block);
    ASSERT_SPOT(block.first, 4, 1, NOTE);
    ASSERT_SPOT(block.last, 7, 1, VALUE);
    block = kiln_selection_widen(song, block);
    ASSERT_SPOT(block.first, 4, 0, NOTE);
    ASSERT_SPOT(block.last, 7, 3, VALUE);
}

static void test_notes(void)
{
    kiln_auto(const KilnSong) song = song_of_orders(2, 4);
    KilnCursor cursor = spot(1, 0, NOTE);

    KILN_TAKE(&song, kiln_edit_note(song, &cursor, KILN_NOTE_C0 + 48, 3, 2, NULL));
    KILN_TAKE(&song, kiln_edit_note(song, &cursor, KILN_NOTE_OFF, 3, 1, NULL));
    KILN_TAKE(&song, kiln_edit_note(song, &cursor, KILN_NOTE_C0, KILN_EMPTY, 0, NULL));
    ASSERT_ROWS(song, 0, 0, "| C-4 03 | | OFF");
    ASSERT_ROWS(song, 0, 1, "C-0");
    ASSERT_SPOT(cursor, 4, 0, NOTE);
}

static KilnCursor type(const KilnSong **song, KilnCursor cursor, const char *digits)
{
    for (; *digits; digits++)
        KILN_TAKE(song, kiln_edit_digit(*song, &cursor, (uint8_t)g_ascii_xdigit_value(*digits),
                                        (KilnTyping){ .step = 1 }, NULL));
    return cursor;
}

static void test_digits(void)
{
    kiln_auto(const KilnSong) song = test_song_new(GAME_BOY);

    ASSERT_SPOT(type(&song, spot(0, 0, CODE), "04370A"), 1, 0, VALUE);
    ASSERT_SPOT(type(&song, spot(0, 0, VOLUME), "F8"), 2, 0, VOLUME);
    ASSERT_SPOT(type(&song, spot(0, 0, INSTRUMENT), "2"), 1, 0, INSTRUMENT);
    ASSERT_ROWS(song, 0, 0, "... 02 0F 0437 | ... .. 08 0A..");
    g_assert_cmpuint(type(&song, spot(0, 0, VALUE), "5").digit, ==, 1);
    ASSERT_ROWS(song, 0, 0, "... 02 0F 0405 | ... .. 08 0A..");
}

static void test_two_digits_where_needed(void)
{
    KilnSong *draft = test_song_new(YM2612);

    for (uint32_t i = 0; i < 17; i++)
        test_song_add_instrument(draft, KILN_TYPE_OPN);

    kiln_auto(const KilnSong) song = draft;

    type(&song, spot(0, 0, VOLUME), "6CFF");
    type(&song, spot(0, 0, INSTRUMENT), "10");
    ASSERT_ROWS(song, 0, 0, "... 10 6C | ... .. 7F");
}

static void test_delete(void)
{
    kiln_auto(KilnSong) song = song_of_orders(1, 4);

    test_song_write(song, 0, 0, "C-4 01 0F 0437 | D-4 02 0E 0A01");

    kiln_auto(const KilnSong) note = kiln_edit_delete(song, just(spot(0, 0, NOTE)), NULL);
    kiln_auto(const KilnSong) notes =
        kiln_edit_delete(song, kiln_selection_between(spot(0, 0, NOTE), spot(1, 0, NOTE)), NULL);
    kiln_auto(const KilnSong) effect = kiln_edit_delete(song, just(spot(1, 0, CODE)), NULL);
    kiln_auto(const KilnSong) code = kiln_edit_clear(song, just(spot(1, 0, CODE)), NULL);

    ASSERT_ROWS(note, 0, 0, "... .. 0F 0437 | D-4 02 0E 0A01");
    ASSERT_ROWS(notes, 0, 0, "... 01 0F 0437 | ... 02 0E 0A01");
    ASSERT_ROWS(effect, 0, 0, "C-4 01 0F 0437 | D-4 02 0E");
    ASSERT_ROWS(code, 0, 0, "C-4 01 0F 0437 | D-4 02 0E ..01");
}

static void test_rows_move_within_their_pattern(void)
{
    kiln_auto(KilnSong) song = song_of_orders(2, 3);

    test_song_write(song, 0, 0, "C-4 01 | D-4 02 | E-4 03 | F-4 04");
    test_song_write(song, 0, 1, "G-4");

    kiln_auto(const KilnSong) pushed = kiln_edit_push_down(song, just(spot(1, 0, VOLUME)), NULL);
    kiln_auto(const KilnSong) pulled = kiln_edit_pull_up(song, just(spot(1, 0, VOLUME)), NULL);
    kiln_auto(const KilnSong) notes =
        kiln_edit_pull_up(song, kiln_selection_between(spot(0, 0, NOTE), spot(1, 0, NOTE)), NULL);

    ASSERT_ROWS(pushed, 0, 0, "C-4 01 | | D-4 02 | F-4 04");
    ASSERT_ROWS(pushed, 0, 1, "G-4");
    ASSERT_ROWS(pulled, 0, 0, "C-4 01 | E-4 03 | | F-4 04");
    ASSERT_ROWS(notes, 0, 0, "D-4 01 | E-4 02 | ... 03 | F-4 04");
}

static void test_transpose(void)
{
    kiln_auto(KilnSong) song = song_of_orders(2, 3);
    const KilnSelection block = kiln_selection_between(spot(0, 0, NOTE), spot(5, 1, NOTE));
    g_autoptr(GError) error = NULL;

    /* The first channel plays one pattern twice. */
    kiln_song_own_track(song, 0, 0)->orders[1] = 0;
    test_song_write(song, 0, 0, "B-4 01 | OFF");
    test_song_write(song, 1, 1, "A#9");
    test_song_write(song, 2, 0, "C-4");

    kiln_auto(const KilnSong) up = kiln_edit_transpose(song, block, 1, NULL);

    ASSERT_ROWS(up, 0, 0, "C-5 01 | OFF");
    ASSERT_ROWS(up, 1, 1, "B-9");
    ASSERT_ROWS(up, 2, 0, "C-4");
    g_assert_null(kiln_edit_transpose(song, block, 2, &error));
    g_assert_error(error, KILN_ERROR, KILN_ERROR_LIMIT);
}

static void test_change_values(void)
{
    kiln_auto(KilnSong) song = song_of_orders(1, 4);
    const KilnSelection block = kiln_selection_between(spot(0, 0, NOTE), spot(3, 0, VALUE));

    test_song_write(song, 0, 0, "C-4 01 0E 04F8 | ... .. .. 0A..");

    kiln_auto(const KilnSong) up = kiln_edit_change_values(song, block, 16, NULL);
    kiln_auto(const KilnSong) down = kiln_edit_change_values(song, block, -16, NULL);
    kiln_auto(const KilnSong) code = kiln_edit_change_values(song, just(spot(0, 0, CODE)), 1, NULL);

    ASSERT_ROWS(up, 0, 0, "C-4 11 0F 04FF | ... .. .. 0A..");
    ASSERT_ROWS(down, 0, 0, "C-4 00 00 04E8 | ... .. .. 0A..");
    ASSERT_ROWS(code, 0, 0, "C-4 01 0E 05F8 | ... .. .. 0A..");
}

static void test_descriptions(void)
{
    static const struct {
        uint32_t row, column;
        const char *text;
    } cases[] = {
        { 0, NOTE, "Note C#4" },
        { 0, INSTRUMENT, "Instrument 00: Flûte" },
        { 0, VOLUME, "Volume 0C of 0F (80 %)" },
        { 0, VALUE, "04xy Vibrato: speed 3, depth 7" },
        { 1, INSTRUMENT, "Instrument 01: unnamed (not of this channel’s type)" },
        { 1, VOLUME, "Volume 7F; this channel’s highest is 0F" },
        { 1, CODE, "C1xx Tick rate: hertz 300" },
        { 2, INSTRUMENT, "Instrument 02 is missing" },
        { 3, CODE, "No effect" },
    };
    kiln_auto(KilnSong) song = test_song_new(GAME_BOY);
    kiln_auto(const KilnSong) lone = kiln_song_new(KILN_DIALECT_FURNACE);
    g_autofree char *nothing = kiln_describe_cell(lone, spot(0, 0, 0));

    kiln_text_set(&test_song_add_instrument(song, KILN_TYPE_GAME_BOY)->name, "Fl\xFBte");
    test_song_add_instrument(song, KILN_TYPE_OPN);
    test_song_write(song, 0, 0, "C#4 00 0C 0437 | ... 01 7F C12C | ... 02");
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text = kiln_describe_cell(song, spot(cases[i].row, 0, cases[i].column));

        g_assert_cmpstr(text, ==, cases[i].text);
    }
    g_assert_cmpstr(nothing, ==, "");
}

static void test_unknown_effects(void)
{
    for (size_t i = 0; i < kiln_chip_info_count(); i++) {
        const KilnChipInfo *chip = kiln_chip_info_at(i);
        kiln_auto(KilnSong) song = test_song_new(chip->id);

        test_song_write(song, 0, 0, "... .. .. BB00");

        g_autofree char *text = kiln_describe_cell(song, spot(0, 0, CODE));

        g_assert_cmpstr(text, ==,
                        chip->driver ? "BBxx Unknown effect on this channel"
                                     : "BBxx Unknown effect: Kiln cannot play this chip yet");
    }
}

static void test_other_types_that_fit(void)
{
    enum { OPL_WITH_DRUMS = 0xA2, LAST_DRUM = 10, FM_6 = 5 };
    kiln_auto(KilnSong) drums = test_song_new(OPL_WITH_DRUMS);
    kiln_auto(KilnSong) fm = test_song_new(YM2612);

    test_song_add_instrument(drums, KILN_TYPE_OPL);
    test_song_add_instrument(fm, KILN_TYPE_SAMPLE);
    g_assert_cmpint(kiln_instrument_fit(drums, LAST_DRUM, 0), ==, KILN_FIT_GOOD);
    g_assert_cmpint(kiln_instrument_fit(fm, FM_6, 0), ==, KILN_FIT_GOOD);
    g_assert_cmpint(kiln_instrument_fit(fm, 0, 0), ==, KILN_FIT_WRONG_TYPE);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/cells/cursor", test_cursor);
    g_test_add_func("/cells/widening", test_widening);
    g_test_add_func("/cells/notes", test_notes);
    g_test_add_func("/cells/digits", test_digits);
    g_test_add_func("/cells/two-digits-where-needed", test_two_digits_where_needed);
    g_test_add_func("/cells/delete", test_delete);
    g_test_add_func("/cells/rows-move-within-their-pattern", test_rows_move_within_their_pattern);
    g_test_add_func("/cells/transpose", test_transpose);
    g_test_add_func("/cells/change-values", test_change_values);
    g_test_add_func("/cells/descriptions", test_descriptions);
    g_test_add_func("/cells/unknown-effects", test_unknown_effects);
    g_test_add_func("/cells/other-types-that-fit", test_other_types_that_fit);
    return g_test_run();
}
