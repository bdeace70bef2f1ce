/* Whole songs, by what comes out. */
#include "core/play/backstage.h"
#include "core/play/bookmarks.h"
#include "core/play/preview.h"
#include "tests/support/files.h"
#include "tests/support/measure.h"
#include "tests/support/random-song.h"
#include "tests/support/seeds.h"
#include "tests/support/song.h"

#include <math.h>
#include <string.h>

enum { SILENT = -100 };

static const double C4 = 261.626;

/* A sample that holds 32 frames a cycle, so that it sounds C-4 at the usual rate of 8363. */
static void add_sine_sample(KilnSong *song)
{
    KilnSample *sample = kiln_sample_new();
    int16_t frames[8192];

    for (size_t i = 0; i < G_N_ELEMENTS(frames); i++)
        frames[i] = (int16_t)(32767 * sin((double)i * M_PI / 16));
    sample->data = kiln_bytes_new(frames, sizeof frames);
    sample->frames = G_N_ELEMENTS(frames);
    sample->c4_rate = 8363;
    sample->loop_start = 0;
    sample->loop_end = G_N_ELEMENTS(frames);
    kiln_list_append(&song->samples, sample);
}

/* Instrument 0 is the chip's plainest tone and 1 a sine sample. */
static KilnSong *tone_song(uint16_t chip, uint32_t channel, const char *rows)
{
    KilnSong *song = test_song_new(chip);
    KilnInstrument *tone =
        test_song_add_instrument(song, kiln_song_channel(song, 0).group->instrument_type);

    tone->game_boy.envelope_length = 0;
    tone->fm.algorithm = 7;
    for (size_t op = 0; op < KILN_OPERATORS; op++)
        tone->fm.operators[op] = (KilnOperator){ true,     .ar = 31, .mult = 1,
                                                 .rr = 15, .dt = 3,  .tl = op == 3 ? 0 : 127,
                                                 .kvs = 2 };
    test_song_add_instrument(song, KILN_TYPE_SAMPLE);
    add_sine_sample(song);
    test_song_write(song, channel, 0, rows);
    return song;
}

/* The levels are those of Furnace's exports. 0 stands for one that is not checked. */
static void test_every_channel_is_in_tune(void)
{
    static const struct {
        uint16_t chip, channel;
        const char *rows;
        double octaves, level;
    } notes[] = {
        { 0x03, 0, "C-4 00", 2, -14.8 },
        { 0x04, 0, "C-4 00", 0, -21.9 },
        { 0x04, 2, "C-4 00", -1, 0 },
        { 0x06, 1, "C-4 00", 1, -20.7 },
        { 0x06, 2, "C-4 00", 0, 0 },
        { 0x06, 4, "C-4 01 .. 1800", 0, 0 },
        { 0x06, 4, "C-4 01", 0, 0 },
        { 0x80, 2, "C-4 00", 0, -18.1 },
        { 0x80, 0, "C-4 01", 0, 0 },
        { 0x83, 4, "C-4 00", 0, -11.4 },
        { 0x83, 5, "C-4 01", 0, -11.4 },
        { 0xA0, 5, "C-4 00", 0, -11.4 },
        { 0xA0, 3, "C-4 00 .. 1800", 0, -11.4 },
        { 0xBE, 6, "C-4 01", 0, -11.4 },
        { 0xBD, 8, "C-4 01", 0, -11.4 },
        { 0x94, 3, "C-4 00", 0, -16.8 },
        { 0xC0, 0, "C-4 01", 0, -3.0 },
    };

    for (size_t i = 0; i < G_N_ELEMENTS(notes); i++) {
        for (uint8_t mode = 0; mode <= (uint8_t)KILN_PITCH_LINEAR; mode++) {
            kiln_auto(KilnSong) song = tone_song(notes[i].chip, notes[i].channel, notes[i].rows);

            song->compat.linear_pitch = mode;

            g_autoptr(TestSound) sound = test_play(song, 0, 0.5);

            g_test_message("chip %02X, channel %u, pitch mode %u", notes[i].chip, notes[i].channel,
                           mode);
            test_assert_near(test_pitch(sound, 0.1, 0.5), C4 * exp2(notes[i].octaves), 0.01);
            if (notes[i].level != 0)
                g_assert_cmpfloat_with_epsilon(test_level(sound, TEST_RIGHT, 0.1, 0.5),
                                               notes[i].level, 0.4);
        }
    }
}

static void test_fm_channel_offsets_the_dac(void)
{
    kiln_auto(KilnSong) song = tone_song(0x83, 5, "C-4 01");

    ((KilnSample *)kiln_list_own_item(&song->samples, 0))->loop_start = -1;
    test_song_write(song, 0, 0, "... .. .. 9110");

    /* Half of the sample's second is left. */
    g_autoptr(TestSound) sound = test_play(song, 0, 1);

    g_assert_cmpfloat(test_level(sound, TEST_LEFT, 0.3, 0.45), >, -13);
    g_assert_cmpfloat(test_level(sound, TEST_LEFT, 0.7, 0.9), <, -40);
}

/* Only a damaged file has such a tempo, but its rows must still come. */
static void test_huge_tempo_divisor(void)
{
    kiln_auto(KilnSong) song = test_song_new(0x03);

    kiln_song_own_subsong(song, 0)->row_count = 2;
    kiln_song_own_subsong(song, 0)->tempo_denominator = 150 * 20;

    kiln_auto(const KilnScore) score = kiln_score_new(song, NULL);
    g_autoptr(KilnPlayer) player = kiln_player_new(score, 0, TEST_RATE);

    /* Two rows of a tenth of a second, twenty times as slow. */
    g_assert_cmpfloat_with_epsilon(kiln_player_measure(player), 4, 0.4);
}

static void test_raw_note_is_the_register(void)
{
    kiln_auto(KilnSong) song = tone_song(0x80, 0, "");
    KilnCell cell = { 0 };

    kiln_cell_set(&cell, KILN_COLUMN_NOTE, KILN_NOTE_RAW);
    cell.raw_pitch = 200;
    kiln_track_set_pattern(kiln_subsong_own_track(kiln_song_own_subsong(song, 0), 0), 0,
                           kiln_pattern_new("", &cell, 1));

    g_autoptr(TestSound) sound = test_play(song, 0, 0.5);

    test_assert_near(test_pitch(sound, 0.1, 0.5), 1789772.0 / 16 / 200, 0.001);
}

static void test_mixer(void)
{
    kiln_auto(KilnSong) song = tone_song(0x80, 0, "C-4 00");
    KilnChip *chip = kiln_list_own_item(&song->chips, 0);

    chip->volume = 0.5F;
    chip->pan = 0.5F;

    g_autoptr(TestSound) panned = test_play(song, 0, 0.5);

    g_assert_cmpfloat_with_epsilon(test_level(panned, TEST_LEFT, 0.1, 0.5), -30.2, 0.2);
    g_assert_cmpfloat_with_epsilon(test_level(panned, TEST_RIGHT, 0.1, 0.5), -24.2, 0.2);
    song->automatic_patchbay = false;
    song->patchbay = kiln_bytes_new(&(uint32_t){ 1 }, sizeof(uint32_t));

    g_autoptr(TestSound) patched = test_play(song, 0, 0.5);

    g_assert_cmpfloat(test_level(patched, TEST_LEFT, 0.1, 0.5), <, SILENT);
    g_assert_cmpfloat_with_epsilon(test_level(patched, TEST_RIGHT, 0.1, 0.5), -24.2, 0.2);
}

static void test_end_and_loop(void)
{
    kiln_auto(KilnSong) stopping = tone_song(0x80, 0, "C-4 00 | | ... .. .. FF00");
    g_autoptr(TestSound) stopped = test_play(stopping, 0, 1);
    kiln_auto(KilnSong) looping = tone_song(0x80, 0, "C-4 00 | | | ... .. .. F180 0B00");
    kiln_auto(const KilnScore) score = kiln_score_new(looping, NULL);
    g_autoptr(KilnPlayer) player = kiln_player_new(score, 0, TEST_RATE);

    g_assert_cmpuint(stopped->len, ==, 3 * TEST_RATE / 10);
    g_assert_cmpfloat_with_epsilon(kiln_player_measure(player), 0.4, 1e-9);

    /* A volume set late in the first pass carries over the loop, unless the loop resets. */
    for (uint8_t modality = 0; modality <= 2; modality += 2) {
        kiln_auto(KilnSong) song = tone_song(0x80, 0, "C-4 00 | | | ... .. 00 0B00");

        song->compat.loop_modality = modality;

        g_autoptr(TestSound) sound = test_play(song, 0, 0.7);

        g_assert_cmpint(test_level(sound, TEST_LEFT, 0.6, 0.7) < SILENT, ==, modality == 2);
    }
}

/* A second into a decaying note, it is as loud after a seek as after playing up to there. */
static void test_seek_keeps_envelopes(void)
{
    static const uint16_t chips[] = { 0x83, 0x04, 0x06 };

    for (size_t i = 0; i < G_N_ELEMENTS(chips); i++) {
        kiln_auto(KilnSong) song =
            tone_song(chips[i], 0, chips[i] == 0x06 ? "C-4 00 .. 1500 1601" : "C-4 00 .. 0102");
        KilnInstrument *instrument = kiln_song_own_instrument(song, 0);

        instrument->game_boy.envelope_length = 5;
        instrument->fm.operators[3].d2r = 11;

        g_autoptr(TestSound) played = test_play(song, 0, 0.9);
        g_autoptr(TestSound) sought = test_play(song, 7, 0.2);

        g_assert_cmpfloat(test_level(played, TEST_LEFT, 0.8, 0.9), <,
                          test_level(played, TEST_LEFT, 0.1, 0.2) - 5);
        g_assert_cmpfloat_with_epsilon(test_level(sought, TEST_LEFT, 0.1, 0.2),
                                       test_level(played, TEST_LEFT, 0.8, 0.9), 0.3);
        test_assert_near(test_pitch(sought, 0.1, 0.2), test_pitch(played, 0.8, 0.9), 0.005);
    }
}

static void test_seek_past_a_jump(void)
{
    kiln_auto(KilnSong) song = tone_song(0x80, 0, "C-4 00 | ... .. .. 0B00 | | G-4");
    g_autoptr(TestSound) sound = test_play(song, 3, 0.3);

    test_assert_near(test_pitch(sound, 0.1, 0.3), 392.0, 0.005);
}

static TestSound *go_on(KilnPlayer *player)
{
    TestSound *sound = test_sound_new(TEST_RATE / 2);

    g_assert_cmpuint(kiln_player_render(player, test_frames(sound), sound->len), ==, sound->len);
    return sound;
}

static void test_edits_reach_a_sounding_note(void)
{
    kiln_auto(KilnSong) song = tone_song(0x83, 0, "C-4 00");
    kiln_auto(const KilnScore) score = kiln_score_new(song, NULL);
    g_autoptr(KilnPlayer) player = kiln_player_new(score, 0, TEST_RATE);
    g_autoptr(TestSound) before = go_on(player);
    kiln_auto(KilnSong) doubled = kiln_song_draft(song);

    kiln_song_own_instrument(doubled, 0)->fm.operators[3].mult = 2;
    kiln_value_unref(kiln_player_switch(player, kiln_score_new(doubled, score)));

    g_autoptr(TestSound) higher = go_on(player);
    kiln_auto(KilnSong) drawn = kiln_song_draft(doubled);

    test_set_macro(kiln_song_own_instrument(drawn, 0), KILN_MACRO_ARPEGGIO, TEST_STEPS(12));
    kiln_value_unref(kiln_player_switch(player, kiln_score_new(drawn, score)));

    g_autoptr(TestSound) highest = go_on(player);

    kiln_player_set_muted(player, 0, true);

    g_autoptr(TestSound) muted = go_on(player);

    test_assert_near(test_pitch(before, 0.1, 0.5), C4, 0.002);
    test_assert_near(test_pitch(higher, 0.1, 0.5), 2 * C4, 0.002);
    test_assert_near(test_pitch(highest, 0.1, 0.5), 4 * C4, 0.002);
    g_assert_cmpfloat(test_level(muted, TEST_LEFT, 0.3, 0.5), <, SILENT);
}

static double preview_level(KilnPreview *preview)
{
    g_autoptr(TestSound) sound = test_sound_new(TEST_RATE / 2);

    kiln_preview_mix(preview, test_frames(sound), sound->len);
    return test_level(sound, TEST_LEFT, 0.25, 0.5);
}

/* The song has no AY, and one AY would have only three channels. */
static void test_preview_plays_chords(void)
{
    kiln_auto(KilnSong) song = tone_song(0x06, 0, "");
    KilnPreviewPlan plan;

    test_song_add_instrument(song, KILN_TYPE_AY);

    kiln_auto(const KilnScore) score = kiln_score_new(song, NULL);

    g_assert_true(kiln_preview_plan(&plan, score, 0, 2, 0, NULL));

    g_autoptr(KilnPreview) preview = kiln_preview_new(&plan, TEST_RATE);
    static const uint8_t chord[] = { 108, 113, 118, 123 };

    kiln_value_unref(plan.score);
    for (size_t i = 0; i < G_N_ELEMENTS(chord); i++)
        kiln_preview_key_down(preview, chord[i]);
    g_assert_cmpfloat_with_epsilon(preview_level(preview), -18.1 + 6, 0.5);
    for (size_t i = 1; i < G_N_ELEMENTS(chord); i++)
        kiln_preview_key_up(preview, chord[i]);
    g_assert_cmpfloat_with_epsilon(preview_level(preview), -18.1, 0.3);
    kiln_preview_key_up(preview, chord[0]);
    g_assert_cmpfloat(preview_level(preview), <, SILENT);
}

static void check_block_sizes(uint16_t chip, uint32_t seed)
{
    enum { LONGEST = 500 };
    g_autoptr(GRand) dice = g_rand_new_with_seed(seed);
    kiln_auto(KilnSong) song = test_random_song(chip, dice);
    kiln_auto(const KilnScore) score = kiln_score_new(song, NULL);
    g_autoptr(KilnPlayer) player = kiln_player_new(score, 0, TEST_RATE);
    const uint32_t row = (uint32_t)g_rand_int_range(dice, 0, 20);
    g_autoptr(TestSound) whole = test_play(song, row, 0.75);
    float piece[2 * LONGEST];

    kiln_player_seek(player, row);
    for (uint32_t done = 0; done + LONGEST < whole->len;) {
        const uint32_t count =
            kiln_player_render(player, piece, (uint32_t)g_rand_int_range(dice, 1, LONGEST));

        test_assert_bytes(piece, 2 * count * sizeof *piece, whole->data + 2 * done * sizeof *piece,
                          2 * count * sizeof *piece);
        done += count;
    }
    g_assert_cmpfloat(test_level(whole, TEST_LEFT, 0, 0.75), <, 6);
}

/* Random songs on every chip give the same sane sound in any size of request. */
static void test_block_size(void)
{
    for (size_t i = 0; i < kiln_chip_info_count(); i++) {
        const KilnChipInfo *chip = kiln_chip_info_at(i);

        for (uint32_t seed = 0; chip->driver && seed < test_seed_count(3); seed++) {
            g_test_message("chip %02X, seed %u", chip->id, seed);
            check_block_sizes(chip->id, seed);
        }
    }
}

/* As in live sound, each score is made from an earlier one. */
static void assert_starts_as_by_a_seek(KilnBookmarks *bookmarks, const KilnScore *first,
                                       const KilnSong *song, uint32_t row)
{
    enum { FRAMES = 2000 };
    kiln_auto(const KilnScore) score = kiln_score_new(song, first);
    g_autoptr(KilnPlayer) sought = kiln_player_new(score, 0, TEST_RATE);
    g_autoptr(KilnPlayer) started =
        kiln_bookmarks_start(bookmarks, (KilnPerformance){ score, 0, TEST_RATE }, row);
    float wanted[2 * FRAMES] = { 0 }, found[2 * FRAMES] = { 0 };

    kiln_player_log_registers(sought);
    kiln_player_seek(sought, row);
    g_assert_cmpuint(kiln_player_render(started, found, FRAMES), ==,
                     kiln_player_render(sought, wanted, FRAMES));
    g_test_message("chip %02X, row %u", song->chips[0]->id, row);
    g_assert_false(kiln_bytes_differ(found, wanted, sizeof found));
    g_assert_false(kiln_bytes_differ(kiln_player_registers(started), kiln_player_registers(sought),
                                     sizeof(KilnRegisters)));
    g_assert_cmpfloat(kiln_player_position(started).seconds, ==,
                      kiln_player_position(sought).seconds);
}

/* Random songs have three orders of 32 rows. Bookmarks go at the second. */
static void test_bookmarks_change_nothing(void)
{
    for (size_t i = 0; i < kiln_chip_info_count(); i++) {
        const KilnChipInfo *chip = kiln_chip_info_at(i);

        for (uint32_t seed = 0; chip->driver && seed < test_seed_count(1); seed++) {
            g_autoptr(GRand) dice = g_rand_new_with_seed(seed);
            g_autoptr(KilnBookmarks) bookmarks = kiln_bookmarks_new();
            kiln_auto(KilnSong) song = test_random_song(chip->id, dice);
            kiln_auto(const KilnScore) score = kiln_score_new(song, NULL);

            assert_starts_as_by_a_seek(bookmarks, score, song, 70);
            assert_starts_as_by_a_seek(bookmarks, score, song, 32);
            for (uint32_t pattern = 3; pattern-- > 0;) {
                KILN_TAKE(&song, kiln_song_draft(song));
                test_song_write(song, 0, pattern, "E-5 01 05 0102");
                assert_starts_as_by_a_seek(bookmarks, score, song, 66);
            }
        }
    }
}

/* The song plays its orders as 0, 2, 1, 4, and never the one between those. */
static void test_bookmarks_follow_jumps_and_edits(void)
{
    enum { ORDERS = 5, ROWS = 4 };
    static const atomic_bool never;
    static const char *const patterns[ORDERS] = { "C-4 00 0F 0B02", "... .. 09 0B04",
                                                  "... .. 0C 0B01", "... .. 05", "... .. .. 0101" };
    kiln_auto(KilnSong) song = tone_song(0x80, 0, "");
    g_autoptr(KilnBookmarks) bookmarks = kiln_bookmarks_new();

    kiln_song_own_subsong(song, 0)->order_count = ORDERS;
    kiln_song_own_subsong(song, 0)->row_count = ROWS;
    for (uint32_t order = 0; order < ORDERS; order++) {
        kiln_song_own_track(song, 0, 0)->orders[order] = (uint8_t)order;
        test_song_write(song, 0, order, patterns[order]);
    }

    kiln_auto(const KilnScore) score = kiln_score_new(song, NULL);

    kiln_bookmarks_spread(bookmarks, (KilnPerformance){ score, 0, TEST_RATE }, &never);
    for (uint32_t row = 0; row < ORDERS * ROWS; row++)
        assert_starts_as_by_a_seek(bookmarks, score, song, row * 7 % (ORDERS * ROWS));
    KILN_TAKE(&song, kiln_song_draft(song));
    test_set_macro(kiln_song_own_instrument(song, 0), KILN_MACRO_ARPEGGIO, TEST_STEPS(0, 3, 5));
    assert_starts_as_by_a_seek(bookmarks, score, song, ORDERS * ROWS - 1);
    KILN_TAKE(&song, kiln_song_draft(song));
    kiln_song_own_subsong(song, 0)->tick_rate = 50;
    assert_starts_as_by_a_seek(bookmarks, score, song, ORDERS * ROWS - 1);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/player/dac-offset", test_fm_channel_offsets_the_dac);
    g_test_add_func("/player/huge-tempo-divisor", test_huge_tempo_divisor);
    g_test_add_func("/player/in-tune", test_every_channel_is_in_tune);
    g_test_add_func("/player/raw-note", test_raw_note_is_the_register);
    g_test_add_func("/player/mixer", test_mixer);
    g_test_add_func("/player/end-and-loop", test_end_and_loop);
    g_test_add_func("/player/seek-keeps-envelopes", test_seek_keeps_envelopes);
    g_test_add_func("/player/seek-past-a-jump", test_seek_past_a_jump);
    g_test_add_func("/player/bookmarks-change-nothing", test_bookmarks_change_nothing);
    g_test_add_func("/player/bookmarks-jumps-and-edits", test_bookmarks_follow_jumps_and_edits);
    g_test_add_func("/player/edits", test_edits_reach_a_sounding_note);
    g_test_add_func("/player/preview-chords", test_preview_plays_chords);
    g_test_add_func("/player/block-size", test_block_size);
    return g_test_run();
}
