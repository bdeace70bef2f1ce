/* The grid of a Future Composer song, and what typing into it does to the bytes. */
#include "tests/edit/futurecomposer/check.h"

#include "core/edit/futurecomposer/patterns.h"
#include "core/edit/pattern/cells.h"
#include "core/edit/pattern/clip.h"
#include "core/edit/pattern/describe.h"
#include "core/edit/pattern/entry.h"

#define THREE_TRACKS "00 FF | 01 FF | 00 FF"

static KilnCursor note_at(uint32_t row)
{
    return spot(row, 1, KILN_COLUMN_NOTE);
}

static const KilnSong *with_note(const KilnSong *song, uint32_t row, int32_t note,
                                 int32_t instrument, GError **error)
{
    KilnCursor cursor = note_at(row);

    return kiln_edit_note(song, &cursor, (uint8_t)note, instrument, 1, error);
}

static int32_t value_at(const KilnSong *song, uint32_t channel, uint32_t row, uint32_t column)
{
    return kiln_cell_get(kiln_grid_place(song, 0, channel, row).cell, column);
}

static void assert_described(const KilnSong *song, KilnCursor cursor, const char *expected)
{
    g_autofree char *text = kiln_describe_cell(song, cursor);

    g_assert_cmpstr(text, ==, expected);
}

static void test_rows(void)
{
    kiln_auto(const KilnSong) song =
        fc_song("00 FF | 00 8A 01 01 FF | 40 FF 01 FF", "80 43 0C 41 82 00 | 0E 10");

    /* The second pattern takes its two-row notes from the first, or else 256 frames. */
    g_assert_cmpuint(kiln_fc_subsong(song, 0)->lanes[1]->row_count, ==, 14);
    g_assert_cmpuint(kiln_grid_order_start(song, 0, 1, 2), ==, 10);
    g_assert_cmpuint(kiln_grid_row_count(song, 0), ==, 2 * 43);
    g_assert_cmpint(value_at(song, 1, 0, KILN_COLUMN_NOTE), ==, B3);
    g_assert_cmpint(value_at(song, 0, 0, KILN_COLUMN_NOTE), ==, KILN_NOTE_C0 + 28);
    g_assert_cmpint(value_at(song, 1, 4, KILN_COLUMN_NOTE), ==, KILN_NOTE_OFF);
    g_assert_cmpint(value_at(song, 1, 8, KILN_COLUMN_NOTE), ==, B3 + 4);
    g_assert_cmpint(value_at(song, 1, 8, KILN_COLUMN_INSTRUMENT), ==, KILN_EMPTY);
    g_assert_cmpint(kiln_grid_place(song, 0, 0, 6).kind, ==, KILN_PLACE_REPEAT);
    assert_described(song, note_at(0), "Note B-3, 4 rows");
    assert_described(song, note_at(6), "Note C#4, 2 rows · transposed to D#4");
    assert_described(song, note_at(15), "The note above goes on · this track has looped");
    assert_described(song, spot(0, 0, 0),
                     "Note E-2, 4 rows · a pure tone sounds as D#5 on track 1");
    assert_described(song, spot(0, 1, KILN_COLUMN_INSTRUMENT), "Instrument 00: Pure tone 0");
}

static void test_stop_ends_the_grid(void)
{
    kiln_auto(const KilnSong) song = fc_song("00 FF | 00 00 FE | 00 00 00 FF", "80 43 0C");
    kiln_auto(const KilnSong) bare = fc_song("00 FF | FF | 00 FF", "80 43 0C");

    g_assert_cmpuint(kiln_grid_row_count(song, 0), ==, 8);
    g_assert_cmpuint(kiln_grid_order_count(song, 0, 2), ==, 2);
    ASSERT_REFUSED(with_note(bare, 0, B3, LEAD, &error), "Track 2 has no pattern here");
}

static void test_notes(void)
{
    kiln_auto(const KilnSong) song = fc_song(THREE_TRACKS, "80 80 67 01 | 80 47 0C");

    KILN_TAKE(&song, with_note(song, 4, B3 + 1, BASS, NULL));
    ASSERT_PATTERN(song, 1, "80 43 0C 81 0D");
    KILN_TAKE(&song, with_note(song, 2, KILN_NOTE_OFF, LEAD, NULL));
    ASSERT_PATTERN(song, 1, "80 41 0C 82 00 81 43 0D");
    KILN_TAKE(&song, with_note(song, 3, B3, KILN_EMPTY, NULL));
    g_assert_cmpint(value_at(song, 1, 3, KILN_COLUMN_INSTRUMENT), ==, LEAD);
    KILN_TAKE(&song, kiln_edit_digit(song, &(KilnCursor){ 0, 4, 1, 1, 0 }, LEAD,
                                     (KilnTyping){ .step = 1 }, NULL));
    ASSERT_PATTERN(song, 1, "80 41 0C 82 40 00 80 0C 43 0D");
    ASSERT_PATTERN(song, 0, "80 80 67 01");

    ASSERT_REFUSED(with_note(song, 0, B3 - 13, LEAD, &error), "from B-2 to D-8, and not A#2");
    ASSERT_REFUSED(with_note(song, 0, B3, 9, &error), "no instrument 09");
    ASSERT_REFUSED(
        kiln_edit_digit(song, &(KilnCursor){ 0, 1, 1, 1, 0 }, 1, (KilnTyping){ .step = 1 }, &error),
        "needs a note");
}

static void test_fillers(void)
{
    kiln_auto(const KilnSong) song = fc_song(THREE_TRACKS, "80 47 01 | 82 5F 3F 3F");
    kiln_auto(const KilnSong) first = KILN_REF(song);

    KILN_TAKE(&song, with_note(song, 4, B3, LEAD, NULL));
    ASSERT_PATTERN(song, 1, "82 43 3F 80 5F 0C 82 5B 3F");
    g_assert_true(kiln_grid_place(song, 0, 1, 36).forced_off);
    assert_described(song, note_at(0), "Rest: a note cannot carry over from the pattern before");
    assert_described(song, note_at(36), "Rest: a note lasts at most 32 rows");

    /* A filler goes when it is no longer needed, and a rest that was typed stays. */
    KILN_TAKE(&song, with_note(song, 34, B3, LEAD, NULL));
    ASSERT_PATTERN(song, 1, "82 43 3F 80 5D 0C 0C");
    KILN_TAKE(&song, kiln_edit_clear(song, kiln_selection_between(note_at(0), note_at(63)), NULL));
    g_assert_true(kiln_value_equal(song, first));
    KILN_TAKE(&song, with_note(song, 0, B3, LEAD, NULL));
    KILN_TAKE(&song, with_note(song, 32, KILN_NOTE_OFF, LEAD, NULL));
    KILN_TAKE(&song, with_note(song, 16, B3, LEAD, NULL));
    ASSERT_PATTERN(song, 1, "80 4F 0C 0C 82 5F 00");
}

static void test_rest_instrument_is_added(void)
{
    kiln_auto(KilnSong) song = fc_song(THREE_TRACKS, "80 47 01 | 80 47 0C");

    kiln_fc_own(song)->instrument_count = REST;
    kiln_fc_refresh(song);

    kiln_auto(const KilnSong) rested = with_note(song, 4, KILN_NOTE_OFF, LEAD, NULL);

    g_assert_cmpstr(rested->instruments[REST]->name, ==, "Rest");
    for (uint32_t i = REST; i < KILN_FC_INSTRUMENTS; i++)
        kiln_fc_own(song)->instruments[kiln_fc_own(song)->instrument_count++].envelope = LEAD;
    kiln_fc_refresh(song);
    ASSERT_REFUSED(with_note(song, 4, KILN_NOTE_OFF, LEAD, &error), "needs a silent instrument");
}

static void test_blocks(void)
{
    kiln_auto(const KilnSong) song =
        fc_song("00 FF | 01 01 FF | 02 FF", "80 47 01 | 80 41 0C 81 0E | 82 47 3F");
    const KilnSelection both = kiln_selection_between(note_at(0), spot(7, 1, 1));
    g_autofree char *clip = kiln_clip_copy(song, kiln_selection_between(note_at(0), spot(3, 1, 1)));
    kiln_auto(const KilnSong) up = kiln_edit_transpose(song, both, 2, NULL);
    kiln_auto(const KilnSong) pushed = kiln_edit_push_down(song, just(note_at(0)), NULL);
    kiln_auto(const KilnSong) pulled = kiln_edit_pull_up(pushed, just(note_at(0)), NULL);

    ASSERT_PATTERN(up, 1, "80 41 0E 81 10");
    ASSERT_PATTERN(pushed, 1, "82 40 3F 80 41 0C 81 40 0E");
    g_assert_true(kiln_value_equal(pulled, song));
    ASSERT_REFUSED(kiln_edit_transpose(song, both, -13, &error), "and not A#2");

    /* Pitches keep their names on track 1, whose table begins lower. */
    KILN_TAKE(&song, paste_plainly(song, spot(2, 0, 0), clip, NULL));
    ASSERT_PATTERN(song, 0, "80 41 01 1F 81 43 21");
}

static void test_pattern_limit(void)
{
    kiln_auto(const KilnSong) song = fc_song(THREE_TRACKS, "80 47 01 | 80 47 0C");

    KILN_TAKE(&song, kiln_fc_edit_pattern_length(song, note_at(0), 254, NULL));
    for (uint32_t row = 1; row < 252; row++)
        KILN_TAKE(&song, with_note(song, row, B3, LEAD, NULL));
    g_assert_cmpuint(kiln_value_size(kiln_fc(song)->patterns[1]), ==, 255);
    ASSERT_REFUSED(with_note(song, 252, B3, LEAD, &error), "would take 257 bytes");
    KILN_TAKE(&song, kiln_fc_edit_pattern_length(song, note_at(0), 2, NULL));
    ASSERT_PATTERN(song, 1, "80 40 0C 0C");
}

static void test_neighbours_keep_their_sound(void)
{
    kiln_auto(const KilnSong) follower =
        fc_song("00 FF | 01 02 FF | 00 FF", "80 47 01 | 80 43 0C | 0E 10");
    kiln_auto(const KilnSong) runner = fc_song("00 FF | 02 FF | 01 FF", "80 47 01 | | 80 43 0C");
    kiln_auto(const KilnSong) varying =
        fc_song("00 02 FF | 01 02 FF | 00 FF", "80 47 01 | 80 43 0C | 0E");

    KILN_TAKE(&follower, with_note(follower, 3, B3, LEAD, NULL));
    ASSERT_PATTERN(follower, 2, "43 0E 10");
    KILN_TAKE(&runner, with_note(runner, 0, B3 + 1, LEAD, NULL));
    ASSERT_PATTERN(runner, 1, "80 43 0C");
    ASSERT_REFUSED(with_note(varying, 5, B3, LEAD, &error), "Pattern 02 takes different");
}

static void test_tempo(void)
{
    kiln_auto(const KilnSong) song = fc_song(THREE_TRACKS, "80 80 47 01 | 80 5F 0C");
    kiln_auto(const KilnSong) quick = kiln_fc_edit_tempo(song, 3, NULL);
    kiln_auto(const KilnSong) slow = kiln_fc_edit_tempo(song, 10, NULL);
    kiln_auto(const KilnSong) back = kiln_fc_edit_tempo(slow, 6, NULL);

    g_assert_true(kiln_fc(quick)->patterns == kiln_fc(song)->patterns);
    g_assert_cmpuint(kiln_fc(quick)->durations[31], ==, 96);
    ASSERT_PATTERN(slow, 1, "80 58 0C 82 46 3F");
    ASSERT_PATTERN(slow, 0, "80 80 47 01");
    g_assert_true(kiln_value_equal(back, song));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/fc/cells/rows", test_rows);
    g_test_add_func("/fc/cells/stop-ends-the-grid", test_stop_ends_the_grid);
    g_test_add_func("/fc/cells/notes", test_notes);
    g_test_add_func("/fc/cells/fillers", test_fillers);
    g_test_add_func("/fc/cells/rest-instrument-is-added", test_rest_instrument_is_added);
    g_test_add_func("/fc/cells/blocks", test_blocks);
    g_test_add_func("/fc/cells/pattern-limit", test_pattern_limit);
    g_test_add_func("/fc/cells/neighbours-keep-their-sound", test_neighbours_keep_their_sound);
    g_test_add_func("/fc/cells/tempo", test_tempo);
    return g_test_run();
}
