/* Whole songs, orders, channels, struck and drawn notes, and problems. */
#include "core/edit/orders/pattern-bank.h"
#include "core/edit/orders/range.h"
#include "core/edit/pattern/channels.h"
#include "core/edit/pattern/entry.h"
#include "core/edit/pattern/notes.h"
#include "core/edit/pattern/problems.h"
#include "core/edit/pattern/strike.h"
#include "core/edit/pattern/tools.h"
#include "core/play/player.h"
#include "tests/edit/futurecomposer/check.h"
#include "tests/support/funktracker.h"

enum { C4 = KILN_NOTE_C0 + 48 };

static KilnSong *furnace_tune(void)
{
    KilnSong *song = song_of_orders(4, 4);

    test_song_add_instrument(song, KILN_TYPE_GAME_BOY);
    test_song_write(song, 0, 0, "C-4 00 | | E-4 00 .. 0F04");
    test_song_write(song, 0, 1, "G-4 00 | ... .. .. 0D00 | OFF");
    test_song_write(song, 0, 2, "C-4 00 | | E-4 00 .. 0F04");
    test_song_write(song, 0, 9, "B-2");
    kiln_song_own_track(song, 0, 0)->orders[3] = 1;
    return song;
}

static KilnSong *fc_tune(void)
{
    return fc_song("02 00 02 FF | 01 01 01 FF | 00 00 00 FF",
                   "80 41 0C 10 | 81 43 05 | 80 41 0C 10 | 80 43 01");
}

static KilnSong *fnk_tune(void)
{
    KilnSong *song = test_fnk_song_of("C-4 00 OF5 | | E-4 00");

    test_fnk_write(song, 1, 2, "G-4 00");
    test_fnk_write(song, 1, 3, "G-4 00");
    test_fnk_write(song, 1, 5, "A-4 00");
    test_fnk_set_orders(song, "0232");
    memset(kiln_fnk_own_module(song)->breaks, 3, KILN_FNK_PATTERNS);
    return song;
}

static KilnSong *(*const tunes[])(void) = { furnace_tune, fc_tune, fnk_tune };

static void assert_same_sound(const KilnSong *a, const KilnSong *b)
{
    enum { RATE = 8000, FRAMES = 3 * RATE };
    g_autofree float *frames = g_new0(float, 4 * FRAMES);
    uint32_t counts[2];
    float peak = 0, apart = 0;

    for (size_t i = 0; i < 2; i++) {
        kiln_auto(const KilnScore) score = kiln_score_new(i ? b : a, NULL);
        g_autoptr(KilnPlayer) player = kiln_player_new(score, 0, RATE);

        counts[i] = kiln_player_render(player, frames + 2 * FRAMES * i, FRAMES);
    }
    for (size_t i = 0; i < 2 * (size_t)MIN(counts[0], counts[1]); i++) {
        peak = MAX(peak, frames[i]);
        apart = MAX(apart, ABS(frames[i] - frames[2 * FRAMES + i]));
    }
    /* A Funktracker song stops as its last row begins, and that moves when it is stretched. */
    g_assert_cmpuint(MAX(counts[0], counts[1]) - MIN(counts[0], counts[1]), <, RATE / 10);
    g_assert_cmpfloat(apart, <, peak / 1000);
}

static void test_stretched_songs_sound_the_same(void)
{
    for (size_t i = 0; i < G_N_ELEMENTS(tunes); i++) {
        kiln_auto(KilnSong) song = tunes[i]();
        KilnStretch wider = { .factor = 2 }, closer = { 2, .collapses = true };
        kiln_auto(const KilnSong) wide = kiln_edit_stretch_song(song, 0, &wider, NULL);
        kiln_auto(const KilnSong) back = kiln_edit_stretch_song(wide, 0, &closer, NULL);

        g_assert_cmpuint(kiln_grid_row_count(wide, 0), ==, 2 * kiln_grid_row_count(song, 0));
        g_assert_cmpuint(kiln_grid_row_count(back, 0), ==, kiln_grid_row_count(song, 0));
        g_assert_cmpuint(wider.dropped + closer.dropped, ==, 0);
        assert_same_sound(song, wide);
        assert_same_sound(song, back);
        ASSERT_REFUSED(kiln_edit_stretch_song(song, 0, &(KilnStretch){ .factor = 7 }, &error),
                       "cannot be divided by 7");
    }
}

static void test_odd_speed_becomes_a_groove(void)
{
    kiln_auto(KilnSong) song = song_of_orders(1, 4);

    kiln_song_own_subsong(song, 0)->groove = (KilnGroove){ 1, { 5 } };

    kiln_auto(const KilnSong) wide =
        kiln_edit_stretch_song(song, 0, &(KilnStretch){ .factor = 2 }, NULL);
    const KilnGroove expected = { 2, { 3, 2 } };

    g_assert_false(kiln_bytes_differ(&wide->subsongs[0]->groove, &expected, sizeof expected));
}

static char *patterns_of(const KilnSong *song, uint32_t channel)
{
    GString *text = g_string_new(NULL);

    for (uint32_t order = 0; order < kiln_grid_order_count(song, 0, channel); order++)
        g_string_append_printf(
            text, "%X",
            kiln_grid_place(song, 0, channel, kiln_grid_order_start(song, 0, channel, order))
                .pattern);
    return g_string_free(text, FALSE);
}

#define ASSERT_ORDERS(edit, channel, patterns)                                                     \
    do {                                                                                           \
        kiln_auto(const KilnSong) made = (edit);                                                   \
        g_autofree char *text = patterns_of(made, channel);                                        \
        g_assert_cmpstr(text, ==, patterns);                                                       \
    } while (0)

static void test_tidying(void)
{
    static const char *const expected[][KILN_TIDY_KINDS] = {
        { "0101", "0121", "0123", "0121" },
        { "000", "010", "204", "202" },
        { "0222", "0121", "0231", "0232" },
    };

    for (size_t i = 0; i < G_N_ELEMENTS(tunes); i++) {
        for (KilnTidying how = 0; how < KILN_TIDY_KINDS; how++) {
            kiln_auto(KilnSong) song = tunes[i]();
            kiln_auto(const KilnSong) tidy = kiln_edit_tidy_patterns(song, 0, how, NULL);
            const KilnBankUsage usage = kiln_bank_usage(tidy, 0, 0);
            uint32_t unused = 0;

            ASSERT_ORDERS(KILN_REF(tidy), 0, expected[i][how]);
            assert_same_sound(song, tidy);
            for (size_t pattern = 0; pattern < KILN_MAX_PATTERNS; pattern++)
                unused += usage.filled[pattern] && !usage.uses[pattern];
            g_assert_cmpuint(unused, ==, how != KILN_TIDY_DROP);
        }
    }
}

static void test_order_ranges(void)
{
    kiln_auto(KilnSong) song = song_of_orders(4, 4);
    kiln_auto(KilnSong) lists = fc_tune();
    const KilnOrderRange range = { 0, 0, 1, 2 };

    ASSERT_ORDERS(kiln_edit_add_orders(song, range, 3, KILN_ORDER_DUPLICATE, NULL), 0, "012123");
    ASSERT_ORDERS(kiln_edit_add_orders(song, range, 0, KILN_ORDER_DUPLICATE, NULL), 0, "120123");
    ASSERT_ORDERS(kiln_edit_add_orders(song, range, 4, KILN_ORDER_CLONE, NULL), 0, "012345");
    ASSERT_ORDERS(kiln_edit_remove_orders(song, range, NULL), 0, "03");
    ASSERT_ORDERS(kiln_edit_move_orders(song, range, 0, NULL), 0, "1203");
    ASSERT_ORDERS(kiln_edit_move_orders(song, range, 2, NULL), 0, "0312");
    ASSERT_ORDERS(kiln_edit_fresh_patterns(song, (KilnOrderRange){ 0, 0, 1, 1 }, false, NULL), 0,
                  "0423");
    ASSERT_ORDERS(kiln_edit_fresh_patterns(song, range, false, NULL), 1, "0123");
    ASSERT_REFUSED(kiln_edit_remove_orders(song, (KilnOrderRange){ 0, 0, 0, 4 }, &error),
                   "at least one order");
    ASSERT_ORDERS(kiln_edit_move_orders(lists, range, 0, NULL), 0, "022");
    ASSERT_ORDERS(kiln_edit_fresh_patterns(lists, range, true, NULL), 0, "245");
}

static void test_channels(void)
{
    kiln_auto(KilnSong) song = furnace_tune();
    kiln_auto(KilnSong) lists = fc_tune();
    kiln_auto(const KilnSong) swapped = kiln_edit_copy_channel(song, 0, 0, 2, true, NULL);
    kiln_auto(const KilnSong) named = kiln_edit_pattern_name(song, 0, 0, 9, "Verse", NULL);

    ASSERT_ROWS(swapped, 2, 9, "B-2");
    ASSERT_ROWS(swapped, 0, 9, "");
    ASSERT_ORDERS(KILN_REF(swapped), 2, "0121");
    ASSERT_ORDERS(kiln_edit_copy_channel(lists, 0, 1, 2, false, NULL), 2, "111");
    ASSERT_ORDERS(kiln_edit_copy_channel(lists, 0, 1, 2, true, NULL), 1, "000");
    g_assert_cmpstr(named->subsongs[0]->tracks[0]->patterns[9]->name, ==, "Verse");
    g_assert_cmpuint(named->subsongs[0]->tracks[0]->patterns[9]->row_count, ==, 1);
    ASSERT_REFUSED(kiln_edit_pattern_name(lists, 0, 0, 0, "Verse", &error), "no names");
}

static void test_strikes_and_chords(void)
{
    kiln_auto(KilnSong) song = song_of_orders(1, 4);
    kiln_auto(KilnSong) fm = test_song_new(YM2612);
    kiln_auto(const KilnSong) latched =
        kiln_edit_strike(song, spot(0, 0, 0), (KilnStrike){ C4, 2, 0x40, 4, 0x37, 0 }, NULL);
    kiln_auto(const KilnSong) soft =
        kiln_edit_strike(song, spot(0, 0, 0), (KilnStrike){ C4, -1, 3, -1, -1, 64 }, NULL);
    KilnChord chord = { { [1] = true } };

    ASSERT_ROWS(latched, 0, 0, "C-4 02 0F 0437");
    ASSERT_ROWS(soft, 0, 0, "C-4 .. 08");
    /* Half the level is 6 dB, or eight steps. */
    g_assert_cmpint(kiln_velocity_volume(fm, 0, 64), ==, 0x7F - 8);
    g_assert_cmpint(kiln_chord_channel(song, spot(0, 1, 0), &chord, KILN_EMPTY), ==, 0);
    chord.taken[0] = true;
    g_assert_cmpint(kiln_chord_channel(song, spot(0, 1, 0), &chord, KILN_EMPTY), ==, KILN_EMPTY);
}

static void test_raw_pitch(void)
{
    kiln_auto(KilnSong) song = test_song_new(0x80);

    test_song_write(song, 0, 0, "A-3");

    kiln_auto(const KilnSong) raw = kiln_edit_toggle_raw(song, spot(0, 0, 0), NULL);
    kiln_auto(const KilnSong) back = kiln_edit_toggle_raw(raw, spot(0, 0, 0), NULL);

    /* An AY's period is its clock over 16 times the frequency, and A-3 is 220 Hz. */
    g_assert_cmpuint(kiln_grid_place(raw, 0, 0, 0).cell->raw_pitch, ==, 1789773 / 16 / 220);
    g_assert_cmpuint(kiln_raw_pitch_digits(song, 0), ==, 3);
    ASSERT_ROWS(back, 0, 0, "A-3");
}

static void test_drawing_notes(void)
{
    kiln_auto(KilnSong) song = song_of_orders(1, 8);
    const KilnCursor top = spot(0, 0, 0);

    test_song_write(song, 0, 0, "C-4 00 | | E-4 01 0A 0437 0B00 | | ===");

    const KilnNote second = kiln_note_at(song, spot(3, 0, 0));
    kiln_auto(const KilnSong) moved =
        kiln_edit_change_note(song, top, second, (KilnNote){ 5, 2, C4 + 7, 1, 10 }, NULL);
    kiln_auto(const KilnSong) shorter =
        kiln_edit_change_note(song, top, second, (KilnNote){ 2, 1, C4 + 4, 1, 10 }, NULL);
    kiln_auto(const KilnSong) removed = kiln_edit_remove_note(song, top, second, NULL);
    kiln_auto(const KilnSong) covered =
        kiln_edit_put_note(song, top, (KilnNote){ 1, 5, C4 + 2, 0, -1 }, NULL);

    g_assert_cmpuint(second.row, ==, 2);
    g_assert_cmpuint(second.rows, ==, 2);
    g_assert_cmpuint(kiln_note_at(song, spot(4, 0, 0)).rows, ==, 0);
    ASSERT_ROWS(moved, 0, 0, "C-4 00 | | OFF .. .. .... 0B00 | | | G-4 01 0A 0437 | | ===");
    ASSERT_ROWS(shorter, 0, 0, "C-4 00 | | E-4 01 0A 0437 0B00 | ===");
    ASSERT_ROWS(removed, 0, 0, "C-4 00 | | OFF .. .. 0437 0B00");
    ASSERT_ROWS(covered, 0, 0, "C-4 00 | D-4 00 | ... .. .. 0437 0B00 | | | | OFF");
}

static void test_drawing_in_every_dialect(void)
{
    for (size_t i = 0; i < G_N_ELEMENTS(tunes); i++) {
        kiln_auto(KilnSong) song = tunes[i]();
        kiln_auto(const KilnSong) drawn =
            kiln_edit_put_note(song, spot(0, 2, 0), (KilnNote){ 0, 3, C4, 0, -1 }, NULL);
        const KilnNote note = kiln_note_at(drawn, spot(1, 2, 0));
        kiln_auto(const KilnSong) moved =
            kiln_edit_change_note(drawn, spot(0, 2, 0), note, (KilnNote){ 1, 1, C4, 0, -1 }, NULL);

        g_assert_cmpuint(note.rows, ==, 3);
        g_assert_cmpuint(note.pitch, ==, C4);
        for (uint32_t row = 0; row < 4; row++)
            g_assert_cmpuint(kiln_note_at(moved, spot(row, 2, 0)).rows, ==, row == 1);
    }
}

static void assert_problems(const KilnSong *song, const char *expected)
{
    g_autoptr(KilnProblemFinder) finder = kiln_problem_finder_new();
    g_autoptr(GArray) problems = kiln_problems_find(finder, song, 0);
    g_autoptr(GArray) summary = kiln_problems_summarise(problems);
    g_autoptr(GString) text = g_string_new(NULL);

    for (guint i = 0; i < summary->len; i++) {
        const KilnProblem *problem = &g_array_index(summary, KilnProblem, i);
        g_autofree char *reason = kiln_problem_reason(problem);

        g_string_append_printf(text, "%u: %s (%u)\n", problem->spot.row, reason, problem->count);
    }
    g_assert_cmpstr(text->str, ==, expected);
}

static void test_problems(void)
{
    kiln_auto(KilnSong) song = song_of_orders(1, 16);
    kiln_auto(KilnSong) sampled = test_song_new(0xC0);
    kiln_auto(KilnSong) module = test_fnk_song_of("C-4 00 | C-4 02 | C-4 09");
    kiln_auto(KilnSong) lists = fc_song("00 FF | 00 FF | 01 FF", "80 40 0C 30 | 80 41 0C");

    test_song_add_instrument(song, KILN_TYPE_GAME_BOY);
    test_song_add_instrument(song, KILN_TYPE_OPN);
    /* The Game Boy's lowest pitch is 64 Hz, which is its C-2. */
    test_song_write(song, 0, 0,
                    "C-2 00 0F 0437 | C-0 | C-4 01 | C-4 05 | ... 05 | ... .. 10 | "
                    "... .. .. 7700 | ... .. .. 0B01 | C-7 00");
    assert_problems(song, "1: C-0 is out of this channel’s range (1)\n"
                          "2: Instrument 01 is not of this channel’s type (1)\n"
                          "3: Instrument 05 is missing (2)\n"
                          "5: Volume 10 is above this channel’s highest (1)\n"
                          "6: 77xx Unknown effect on this channel (1)\n"
                          "7: The song has no order 01 to jump to (1)\n");
    test_song_add_instrument(sampled, KILN_TYPE_SAMPLE);
    test_song_write(sampled, 0, 0, "... 00 | C-4");
    assert_problems(sampled, "1: Instrument 00 has no sample for this note (1)\n");
    assert_problems(module, "1: Instrument 02 has no sample for this note (1)\n"
                            "2: Instrument 09 is missing (1)\n");
    assert_problems(lists, "1: B-6 is out of this channel’s range (1)\n");
}

static void test_sample_that_does_not_fit(void)
{
    kiln_auto(KilnSong) song = test_song_new(0x06);
    KilnSampling *sampling = &test_song_add_instrument(song, KILN_TYPE_NES)->sampling;
    KilnSample *sample = kiln_sample_new();

    sample->frames = 100000;
    sample->data = kiln_value_new(sample->frames * sizeof(int16_t), 0);
    kiln_list_append(&song->samples, sample);
    sampling->use_sample = true;
    sampling->sample = 0;
    test_song_write(song, 4, 0, "C-4 00");
    assert_problems(song, "0: Sample 00 does not fit in the chip (1)\n");
}

static void test_fresh_patterns_at_the_limits(void)
{
    kiln_auto(KilnSong) song = song_of_orders(KILN_MAX_ORDERS, 4);
    kiln_auto(KilnSong) module = fnk_tune();
    const KilnOrderRange second = { 0, 0, 1, 1 };

    /* Only the first channel has a pattern left, and there is no room for another order. */
    kiln_song_own_track(song, 0, 0)->orders[9] = 0;
    test_song_write(song, 0, 1, "G-4");
    kiln_fnk_own_module(module)->breaks[2] = 7;

    kiln_auto(const KilnSong) copied = kiln_edit_fresh_patterns(song, second, true, NULL);
    kiln_auto(const KilnSong) emptied = kiln_edit_fresh_patterns(module, second, false, NULL);

    g_assert_cmpuint(copied->subsongs[0]->tracks[0]->orders[1], ==, 9);
    ASSERT_ROWS(copied, 0, 9, "G-4");
    ASSERT_REFUSED(kiln_edit_fresh_patterns(copied, second, true, &error), "All 256 patterns");
    ASSERT_ORDERS(KILN_REF(emptied), 3, "0132");
    g_assert_true(kiln_fnk_pattern_is_empty(emptied, 1));
    g_assert_cmpuint(kiln_fnk_pattern_rows(emptied, 1), ==, 8);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/arranging/stretched-songs-sound-the-same",
                    test_stretched_songs_sound_the_same);
    g_test_add_func("/arranging/odd-speed-becomes-a-groove", test_odd_speed_becomes_a_groove);
    g_test_add_func("/arranging/tidying", test_tidying);
    g_test_add_func("/arranging/order-ranges", test_order_ranges);
    g_test_add_func("/arranging/channels", test_channels);
    g_test_add_func("/arranging/strikes-and-chords", test_strikes_and_chords);
    g_test_add_func("/arranging/raw-pitch", test_raw_pitch);
    g_test_add_func("/arranging/drawing-notes", test_drawing_notes);
    g_test_add_func("/arranging/drawing-in-every-dialect", test_drawing_in_every_dialect);
    g_test_add_func("/arranging/problems", test_problems);
    g_test_add_func("/arranging/sample-that-does-not-fit", test_sample_that_does_not_fit);
    g_test_add_func("/arranging/fresh-patterns-at-the-limits", test_fresh_patterns_at_the_limits);
    return g_test_run();
}
