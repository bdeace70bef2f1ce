/* Between Funktracker and the other dialects: what is heard, and what is listed as lost. */
#include "core/export/convert/convert.h"
#include "core/edit/funktracker/edit.h"
#include "core/edit/new-song.h"
#include "core/song/grid.h"
#include "core/song/sample-pcm.h"
#include "tests/support/files.h"
#include "tests/support/funktracker.h"
#include "tests/support/measure.h"
#include "tests/support/song.h"

#include <math.h>

enum { SN76489 = 0x03, PCM_DAC = 0xC0 };

/* Through a file. `loss` is a pattern for the losses, a line each. */
static const KilnSong *convert(const KilnSong *song, const char *format, const char *loss)
{
    g_autoptr(GPtrArray) losses = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) file = kiln_convert_and_write(song, kiln_format_find(format), losses, &error);

    g_assert_no_error(error);
    g_ptr_array_add(losses, NULL);

    g_autofree char *lines = g_strjoinv("\n", (char **)losses->pdata);

    test_assert_match(lines, loss);
    return test_read(file);
}

/* Compares each tick's pitch, and its level on both sides. */
static void assert_sounds_alike(const KilnSong *source, const KilnSong *result, uint32_t ticks)
{
    const double tick = 0.02, margin = 0.001;
    g_autoptr(TestSound) a = test_play(source, 0, ticks * tick);
    /* Row 0 of the result is the silent ticks. */
    g_autoptr(TestSound) b = test_play(result, result->subsongs[0]->row_count, ticks * tick);
    uint32_t heard = 0;

    g_assert_cmpuint(b->len, ==, a->len);
    for (uint32_t i = 0; i < lround(a->len / (tick * TEST_RATE)); i++) {
        const double from = i * tick + margin, to = (i + 1) * tick - margin;

        for (uint32_t side = TEST_LEFT; side <= TEST_RIGHT; side++)
            g_assert_cmpfloat_with_epsilon(fmax(test_level(b, side, from, to), -32),
                                           fmax(test_level(a, side, from, to), -32), 0.7);
        if (test_level(a, TEST_RIGHT, from, to) > -28 && test_level(a, TEST_LEFT, from, to) > -35) {
            test_assert_near(test_pitch(b, from, to), test_pitch(a, from, to), 0.012);
            heard++;
        }
    }
    g_assert_cmpuint(heard, >, 4);
}

static void test_to_furnace(gconstpointer rows)
{
    kiln_auto(KilnSong) song = test_fnk_song_of(rows);

    kiln_fnk_own_module(song)->breaks[0] = 7;

    kiln_auto(const KilnSong) result = convert(song, "fur", "");

    g_assert_cmpuint(kiln_count(result->chips), ==, 4);
    g_assert_cmpuint(result->chips[3]->id, ==, PCM_DAC);
    assert_sounds_alike(song, result, 200);
}

static void test_plain_rows_stay_rows(void)
{
    kiln_auto(KilnSong) song = test_fnk_song_of("C-4 00 | | C-5 01 H01 | | ... .. N00");

    test_fnk_set_orders(song, "000");

    kiln_auto(const KilnSong) result = convert(song, "fur", "");
    const KilnCell *cell = kiln_grid_place(result, 0, 0, 64 + 2).cell;

    g_assert_cmpuint(result->subsongs[0]->row_count, ==, 64);
    g_assert_cmpuint(result->subsongs[0]->order_count, ==, 4);
    g_assert_cmpint(kiln_cell_get(cell, KILN_COLUMN_NOTE), ==, kiln_note_parse("C-5"));
    g_assert_cmpint(kiln_cell_get(cell, KILN_COLUMN_VOLUME), ==, 100);
    g_assert_cmpstr(result->instruments[cell->values[KILN_COLUMN_INSTRUMENT]]->name, ==, "Linear");
}

/* The slide and the balance at the end must not reach into the second pass. */
static void test_loop(void)
{
    kiln_auto(KilnSong) song = test_fnk_song_of("C-5 00");

    test_fnk_write(song, 0, 1, "C-5 00 | | E-5 01 A10 | ... .. H01");
    test_fnk_set_orders(song, "01");
    kiln_fnk_own_module(song)->breaks[0] = 0;
    kiln_fnk_own_module(song)->breaks[1] = 3;
    kiln_fnk_own_module(song)->loop_order = 1;

    kiln_auto(const KilnSong) result = convert(song, "fur", "");

    assert_sounds_alike(song, result, 70);
}

static void test_losses_to_furnace(void)
{
    kiln_auto(KilnSong) song = test_fnk_song_of("C-4 00 | ... .. OF2 | | C-4 00");

    test_fnk_write(song, 2, 0, " | ... .. OC4");
    test_fnk_write(song, 1, 7, "C-4 00");
    kiln_fnk_own_module(song)->breaks[0] = 2;
    kiln_fnk_own_module(song)->loop_order = 0;
    kiln_value_unref(convert(song, "fur",
                             "The echo on channel 3, from order 00, row 1\n"
                             "What carries over the loop, first heard at order 00, row 0*\n"
                             "The rows of pattern 00 that lie past its break\n"
                             "Pattern 07, which no order plays"));
}

static KilnSong *sample_song(const char *rows, uint32_t c4_rate)
{
    kiln_auto(KilnSong) donor = test_fnk_song_new();
    KilnSong *song = test_song_new(PCM_DAC);

    kiln_list_append(&song->samples, KILN_REF(kiln_fnk_record(donor, TEST_FNK_TONE)->sample));
    kiln_song_own_sample(song, 0)->c4_rate = c4_rate;
    test_song_add_instrument(song, KILN_TYPE_SAMPLE)->sampling.sample = 0;
    test_song_write(song, 0, 0, rows);
    return song;
}

static void test_samples_from_furnace(void)
{
    kiln_auto(KilnSong) song = sample_song("C-4 00 FF | E-4 .. 80 | G-4 .. FF 0047 | ... .. .. "
                                           "0000 | ... .. .. 0F03 | C-4 .. .. ED02 | "
                                           "D-4 .. .. EA01 | OFF .. .. 0B00",
                                           16708);
    kiln_auto(const KilnSong) result =
        convert(song, "fnk",
                "About 12 dB of loudness*\n"
                "Effect 00xx (Arpeggio) is only approximated (Channel 1, order 00, row 2)\n"
                "Effect EDxx*row 5)");

    g_assert_cmpuint(kiln_fnk_module(result)->bpm, ==, 150);
    g_assert_cmpint(kiln_fnk_loop_order(result), ==, 0);
    g_assert_cmpuint(kiln_grid_row_count(result, 0), ==, 8);
    g_assert_true(
        kiln_value_equal(kiln_fnk_record(result, 0)->sample->data, song->samples[0]->data));
    g_assert_cmpuint(kiln_fnk_record(result, 1)->sample->frames, ==, 0);
    test_fnk_assert_rows(
        result, 0, 0,
        "C-5 00 | E-5 00 N80 | G-5 00 L47 | ... .. L00 | | C-5 00 O21 | D-5 01 | ... .. N00");
    test_fnk_assert_rows(result, 3, 0, "... .. OF5 | | | | ... .. OF2");
}

static void test_retuning(void)
{
    kiln_auto(KilnSong) song = sample_song("C-4 00 | | | | | | | | | ... .. .. FF00", 22050);
    kiln_auto(const KilnSong) result = convert(song, "fnk", "Sample 00 is resampled*");
    g_autoptr(TestSound) a = test_play(song, 0, 2), b = test_play(result, 0, 2);

    test_assert_near(test_pitch(b, 0.1, 0.9), test_pitch(a, 0.1, 0.9), 0.003);
    g_assert_cmpuint(b->len, ==, a->len + TEST_RATE / 60);
}

static void test_chips_are_recorded(void)
{
    kiln_auto(KilnSong) song = test_song_new(SN76489);

    kiln_song_own_subsong(song, 0)->groove.speeds[0] = 120;
    test_song_add_instrument(song, KILN_TYPE_SN76489);
    test_song_write(song, 0, 0, "A-2 00 0F | E-3 .. 0C | OFF");

    kiln_auto(const KilnSong) result =
        convert(song, "fnk", "Instrument 00 on * becomes a recording of its A-2*");
    g_autoptr(TestSound) a = test_play(song, 0, 5), b = test_play(result, 0, 5);

    test_assert_near(test_pitch(b, 0.2, 1.9), test_pitch(a, 0.2, 1.9), 0.005);
    /* The chip's periods and the format's are each some cents out of tune. */
    test_assert_near(test_pitch(b, 2.2, 3.9), test_pitch(a, 2.2, 3.9), 0.01);
    g_assert_cmpfloat_with_epsilon(
        test_level(b, TEST_LEFT, 0.2, 1.9) - test_level(b, TEST_LEFT, 2.2, 3.9),
        test_level(a, TEST_LEFT, 0.2, 1.9) - test_level(a, TEST_LEFT, 2.2, 3.9), 0.5);
    g_assert_cmpfloat(test_level(b, TEST_LEFT, 4.3, 5), <, -80);
}

static void test_losses_from_furnace(void)
{
    kiln_auto(KilnSong) song =
        sample_song("C-0 00 FF 0437 | C-0 .. 40 0A01 | B-9 .. .. E590", 8354);
    KilnSubsong *subsong = kiln_song_own_subsong(song, 0);

    subsong->tick_rate = 61;
    subsong->groove.speeds[0] = 1;
    kiln_text_set(&song->texts[KILN_TEXT_TITLE], "Title");
    test_song_add_instrument(song, KILN_TYPE_OPN);
    test_song_write(song, 0, 3, "C-4");
    kiln_list_append(&song->subsongs, kiln_subsong_new(1));
    kiln_value_unref(
        convert(song, "fnk",
                "The exact tempo*\nAbout *\nInstruments that no note plays: 01\n*"
                "*comes late or never*row 1*\nEffect E5xx (Fine pitch*left out*row 2)\n"
                "A note moves by octaves*\nThe title*\nSubsongs from 1 on*\n"
                "Cells that are never played*: 03"));
}

static void test_too_many_channels(void)
{
    kiln_auto(KilnSong) song = sample_song("C-4 00", 8354);

    for (uint32_t channel = 1; channel < 18; channel++) {
        KilnSubsong *subsong = kiln_song_own_subsong(song, 0);

        kiln_list_append(&song->chips, KILN_REF(song->chips[0]));
        kiln_list_append(&subsong->tracks, KILN_REF(subsong->tracks[0]));
        test_song_write(song, channel, 0, channel == 5 ? "" : "C-4 00 | C-4");
    }

    kiln_auto(const KilnSong) result =
        convert(song, "fnk", "Channel 1, *only 16 channels\nAbout 24 dB*");

    g_assert_cmpuint(kiln_song_channel_count(result), ==, 16);
}

static void test_through_furnace(void)
{
    kiln_auto(const KilnSong) song = kiln_new_song(kiln_system_find("future-composer"));
    kiln_auto(const KilnSong) module = convert(song, "fnk", "*");

    g_assert_cmpint(module->dialect, ==, KILN_DIALECT_FUNKTRACKER);
    KILN_TAKE(&module, test_fnk_song_of("C-4 00 OC4"));
    KILN_TAKE(&song, convert(module, "fc", "The echo on channel 1*"));
    g_assert_cmpint(song->dialect, ==, KILN_DIALECT_FUTURE_COMPOSER);
}

static void test_too_long_once_retuned(void)
{
    kiln_auto(KilnSong) song = sample_song("C-0 00", 100);
    KilnSample *sample = kiln_song_own_sample(song, 0);

    sample->frames = 1000000;
    sample->codec = KILN_CODEC_8_BIT;
    kiln_sample_set_loop(sample, -1, -1);
    kiln_value_resize(&sample->data, sample->frames);

    kiln_auto(const KilnSong) result =
        convert(song, "fnk", "Sample 00 is left out. The sound is longer than*");

    g_assert_cmpuint(kiln_fnk_record(result, 0)->sample->frames, ==, 0);
}

int main(int argc, char **argv)
{
    static const char *const songs[][2] = {
        { "slides", "C-5 00 A03 | | ... .. B20 | C-6 01 AFF | G-5 00 C10 | | ... .. O45" },
        { "vibratos", "C-5 00 D4F | | ... .. E13 | | C-6 00 F02 | | ... .. L47" },
        { "volumes",
          "C-5 00 H03 | ... .. G2A | ... .. K8A | RLO 01 I08 | ... .. J18 | ... .. O8C" },
        { "balance", "C-5 00 OE4 | ... .. O0F | | *** 01 | ... .. NFF | ... .. OA7 | ... .. O12" },
        { "time", "C-5 00 O22 | C-6 00 OF9 | E-5 02 | C-5 00 M01 | ... .. OF1 | OFF 00 | C-5 00" },
    };

    g_test_init(&argc, &argv, NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(songs); i++) {
        g_autofree char *path = g_strconcat("/funktracker/to-furnace/", songs[i][0], NULL);

        g_test_add_data_func(path, songs[i][1], test_to_furnace);
    }
    g_test_add_func("/funktracker/to-furnace/plain-rows", test_plain_rows_stay_rows);
    g_test_add_func("/funktracker/to-furnace/loop", test_loop);
    g_test_add_func("/funktracker/to-furnace/losses", test_losses_to_furnace);
    g_test_add_func("/funktracker/from-furnace/samples", test_samples_from_furnace);
    g_test_add_func("/funktracker/from-furnace/retuning", test_retuning);
    g_test_add_func("/funktracker/from-furnace/chips", test_chips_are_recorded);
    g_test_add_func("/funktracker/from-furnace/losses", test_losses_from_furnace);
    g_test_add_func("/funktracker/from-furnace/channels", test_too_many_channels);
    g_test_add_func("/funktracker/through-furnace", test_through_furnace);
    g_test_add_func("/funktracker/from-furnace/too-long", test_too_long_once_retuned);
    return g_test_run();
}
