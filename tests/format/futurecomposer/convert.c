/* Between Future Composer and Furnace: the sound that is kept, and the losses that are named. */
#include "core/export/convert/convert.h"

#include "core/song/grid.h"
#include "tests/support/fc-song.h"
#include "tests/support/files.h"
#include "tests/support/measure.h"
#include "tests/support/song.h"

#define PURE "i0: 00 A0 00 00; e0: 0F;"

/* `loss` is a pattern for the losses, a line each. */
static const KilnSong *convert(const KilnSong *song, const char *loss)
{
    const bool to_furnace = song->dialect != KILN_DIALECT_FURNACE;
    g_autoptr(GPtrArray) losses = g_ptr_array_new_null_terminated(1, g_free, TRUE);
    kiln_auto(const KilnSong) converted = kiln_convert(
        song, to_furnace ? KILN_DIALECT_FURNACE : KILN_DIALECT_FUTURE_COMPOSER, losses, NULL);
    g_autofree char *lines = g_strjoinv("\n", (char **)losses->pdata);

    test_assert_match(lines, loss);
    g_assert_nonnull(converted);
    return test_reload(converted, to_furnace ? "fur" : "fc", NULL);
}

/* Sample by sample: what is left when one is taken from the other, in decibels. */
static double difference(const KilnSong *a, const KilnSong *b, double seconds)
{
    g_autoptr(TestSound) wanted = test_play(a, 0, seconds);
    g_autoptr(TestSound) found = test_play(b, 0, seconds);

    g_assert_cmpuint(found->len, ==, wanted->len);
    for (uint32_t i = 0; i < 2 * found->len; i++)
        test_frames(found)[i] -= test_frames(wanted)[i];
    return test_level(found, TEST_LEFT, 0, seconds) - test_level(wanted, TEST_LEFT, 0, seconds);
}

static void test_to_furnace(void)
{
    kiln_auto(KilnSong) song = test_fc_tune();
    kiln_auto(const KilnSong) furnace = convert(song, "");
    kiln_auto(KilnSong) ending = kiln_song_draft(furnace);

    g_assert_cmpfloat(difference(song, furnace, 3.2), <, -30);
    g_assert_cmpuint(furnace->subsongs[0]->groove.speeds[0], ==, 5);
    g_assert_cmpuint(furnace->subsongs[0]->row_count, ==, 16);
    g_assert_cmpstr(
        kiln_note_name(furnace->subsongs[0]->tracks[2]->patterns[0]->rows[0].values[0]).text, ==,
        "E-4");
    kiln_list_remove(&ending->subsongs, 0);
    kiln_list_remove(&song->subsongs, 0);
    g_assert_cmpfloat(difference(song, ending, 1.6), <, -30);

    g_autoptr(TestSound) sound = test_play(ending, 0, 3);

    g_assert_cmpfloat_with_epsilon(sound->len, 80 * 35568.0 / 1773447 * TEST_RATE, 2);
}

static void test_audctl_and_odd_durations(void)
{
    kiln_auto(KilnSong) song =
        test_fc_song(9, "t1: 01 FF; t2: 00 40 01 00 40 22 00 40 D0 00 FF; t3: 01 FF; p0: 80 40 05 "
                        "0C; p1: 81 5C 07 43 13 40 01 41 02;"
                        "i0: 00 C0 00 01; i1: 00 A0 00 00; e0: 0A 08 06");
    kiln_auto(const KilnSong) furnace = convert(song, "*");

    g_assert_cmpuint(furnace->subsongs[0]->groove.speeds[0], ==, 1);
    g_assert_cmpfloat(difference(song, furnace, 1.4), <, -30);
}

static void test_losses_to_furnace(void)
{
    kiln_auto(KilnSong) song =
        test_fc_song(2, PURE "t1: 00 00 00 FF; t2: 01 02 FF; t3: 40 58 00 FF; p0: 80 40 00; p1: 81 "
                             "40 05; p2: 07; p9: 00;"
                             "i1: 01 A0 00 00; i2: 00 C0 00 00; e1: 1F 08; e7: 03");

    kiln_value_unref(convert(song,
                             "Track 2 of subsong 0 is silent while AUDCTL joins it*\n"
                             "Track 2 of subsong 0 loops by itself *from row 0*\n"
                             "Instrument 02 is never played*\nPatterns *: 09\nEnvelopes *: 07"));
    kiln_fc_set_list(kiln_fc_own(song), 0, 2, (const uint8_t[]){ 0, KILN_FC_LOOP }, 2);
    kiln_fc_refresh(song);
    kiln_value_unref(convert(song, "*Instrument 01 does not keep its volume-only steps*"));
}

/* A slide takes an instrument for each note, and there are 46 notes of each of eight. */
static void test_too_many_instruments(void)
{
    g_autoptr(GString) text =
        g_string_new("t1: 08 FF; t2: 00 01 02 03 04 05 06 07 FF; t3: 08 FF; p8: 80 40 00");

    for (uint32_t i = 0; i < 8; i++) {
        g_string_append_printf(text, "; i%u: %u A0 00 80; e%u: %X; p%u: 8%u 40", i, i, i, 15 - i, i,
                               i);
        for (uint32_t note = 0; note < 46; note++)
            g_string_append_printf(text, " %X", note);
    }

    kiln_auto(KilnSong) song = test_fc_song(20, text->str);

    kiln_value_unref(convert(song, "*is only near its pitches on some notes*"));
}

static void test_random_songs(void)
{
    g_autoptr(GRand) dice = g_rand_new_with_seed(94);

    for (uint32_t round = 0; round < (g_test_thorough() ? 1000 : 10); round++) {
        kiln_auto(KilnSong) song = test_fc_random(dice);
        kiln_auto(const KilnSong) furnace = convert(song, "*");
        kiln_auto(const KilnSong) back = convert(furnace, "*");

        g_assert_cmpuint(kiln_count(back->subsongs), ==, 1);
    }
}

static KilnSong *pokey_song(void)
{
    KilnSong *song = test_song_new(KILN_FC_CHIP);
    KilnSubsong *subsong = kiln_song_own_subsong(song, 0);

    kiln_text_set(&kiln_song_own_chip(song, 0)->flags, "clockSel=1\n");
    subsong->tick_rate = 49.86F;
    test_set_macro(test_song_add_instrument(song, KILN_TYPE_POKEY), KILN_MACRO_VOLUME,
                   TEST_STEPS(15, 12, 9));
    return song;
}

/* A late start, a note of more than 32 rows and one that crosses into the next order. */
static void test_from_furnace(void)
{
    kiln_auto(KilnSong) song = pokey_song();
    KilnSubsong *subsong = kiln_song_own_subsong(song, 0);

    subsong->groove.speeds[0] = 2;
    subsong->order_count = 2;
    kiln_subsong_own_track(subsong, 2)->orders[1] = 1;
    test_song_write(song, 2, 0, " | | | | A-3 00 0F");
    test_song_write(song, 2, 1, " | | | | | | | | E-4 00 08 | | | | | | | | | | | | OFF");

    kiln_auto(const KilnSong) fc = convert(song, "");
    g_autoptr(TestSound) wanted = test_play(song, 0, 5.5);
    g_autoptr(TestSound) found = test_play(fc, 0, 5.5);
    static const double stretches[][2] = {
        { 0.25, 1 }, { 1.2, 1.6 }, { 2.4, 2.85 }, { 3, 3.3 }, { 5.35, 5.5 }
    };

    for (size_t i = 0; i < G_N_ELEMENTS(stretches); i++) {
        const double from = stretches[i][0], to = stretches[i][1];

        test_assert_near(test_pitch(found, from, to), test_pitch(wanted, from, to), 0.015);
        g_assert_cmpfloat_with_epsilon(test_level(found, TEST_LEFT, from, to),
                                       test_level(wanted, TEST_LEFT, from, to), 2);
    }
    g_assert_cmpfloat(test_level(found, TEST_LEFT, 0, 0.15), <, -90);
    g_assert_cmpfloat(test_level(found, TEST_LEFT, 3.7, 5.2), <, -90);
}

static void test_bass_goes_to_track_1(void)
{
    kiln_auto(KilnSong) song = test_song_new(0x80);

    test_song_write(song, 0, 0, "C-5 | D-5");
    test_song_write(song, 2, 0, "A-1");

    kiln_auto(const KilnSong) fc = convert(song, "Chip 0 (*) becomes the POKEY*");

    g_assert_cmpstr(kiln_note_name(kiln_grid_place(fc, 0, 0, 0).cell->values[0]).text, ==, "A-1");
    g_assert_cmpstr(kiln_note_name(kiln_grid_place(fc, 0, 1, 1).cell->values[0]).text, ==, "D-5");
    g_assert_cmpuint(kiln_fc(fc)->tempo, ==, 5);
}

static void test_losses_from_furnace(void)
{
    kiln_auto(KilnSong) song = pokey_song();
    KilnSubsong *subsong = kiln_song_own_subsong(song, 0);

    subsong->tick_rate = 60;
    subsong->groove.speeds[0] = 4;
    subsong->order_count = 2;
    kiln_subsong_own_track(subsong, 1)->orders[1] = 1;
    test_set_macro(kiln_song_own_instrument(song, 0), KILN_MACRO_PITCH, TEST_STEPS(5));
    test_song_add_instrument(song, KILN_TYPE_POKEY);
    test_song_write(song, 0, 0, "C-5 00 | ... .. 03 | C-5 .. .. 0103");
    test_song_write(song, 1, 1, "C-4 | ... .. .. 0F05 | ... .. .. 0B01");
    test_song_write(song, 2, 0, "C-1 | C-4 | ===");
    test_song_write(song, 3, 0, "C-4 | C-4");
    test_song_write(song, 3, 5, "C-4");
    kiln_value_unref(convert(song,
                             "Subsong 0 loops to its start, not to order 01, row 00\n"
                             "*changes of speed, the first at order 01, row 01\n"
                             "Subsong 0 plays at 111.*\nChannel 1 of subsong 0 * left out*\n"
                             "Instrument 00 does not keep: Pitch macro\n"
                             "Channel 0 * effect 01xx (first at order 00, row 02; 2 in all)\n"
                             "Channel 0 * changes of volume*\nChannel 0 * after a loop*\nChannel 2 "
                             "* the octave*\nChannel 2 * releases*\n"
                             "Patterns of channel 3 *: 05\nInstruments that no track plays *: 01"));
}

static void test_too_long(void)
{
    kiln_auto(KilnSong) song = pokey_song();
    KilnSubsong *subsong = kiln_song_own_subsong(song, 0);

    subsong->order_count = 100;
    for (uint8_t order = 0; order < 100; order++) {
        g_autofree char *rows =
            g_strdup_printf("%s 00 | %s", kiln_note_name((uint8_t)(100 + order % 10)).text,
                            kiln_note_name((uint8_t)(100 + order / 10)).text);

        kiln_song_own_track(song, 0, 2)->orders[order] = order;
        test_song_write(song, 2, order, rows);
    }

    kiln_auto(const KilnSong) fc = convert(song, "Subsong 0 ends before order 3F, row 00*");

    g_assert_cmpuint(kiln_grid_row_count(fc, 0), ==, 63 * 64);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/fc-convert/to-furnace", test_to_furnace);
    g_test_add_func("/fc-convert/audctl-and-odd-durations", test_audctl_and_odd_durations);
    g_test_add_func("/fc-convert/losses-to-furnace", test_losses_to_furnace);
    g_test_add_func("/fc-convert/too-many-instruments", test_too_many_instruments);
    g_test_add_func("/fc-convert/random-songs", test_random_songs);
    g_test_add_func("/fc-convert/from-furnace", test_from_furnace);
    g_test_add_func("/fc-convert/bass-goes-to-track-1", test_bass_goes_to_track_1);
    g_test_add_func("/fc-convert/losses-from-furnace", test_losses_from_furnace);
    g_test_add_func("/fc-convert/too-long", test_too_long);
    return g_test_run();
}
