/* What only the sound shows: the mixer, the echo, restarts, and the player's controls. */
#include "core/edit/funktracker/edit.h"
#include "core/play/player.h"
#include "core/play/preview.h"
#include "tests/support/funktracker.h"
#include "tests/support/measure.h"

#include <math.h>

/* In seconds at 125 BPM. Playing from row 0 leaves out the silent ticks. */
static const double ROW = 0.1, BLIP = 256.0 / 8363, MIDDLE_C = 8363.0 / 32, QUIET = -55;

static TestSound *play(const char *rows, double seconds)
{
    kiln_auto(KilnSong) song = test_fnk_song_of(rows);

    return test_play(song, 0, seconds);
}

static double level(const TestSound *sound, double from, double length)
{
    return test_level(sound, TEST_LEFT, from, from + length);
}

static double decibels(double ratio)
{
    return 20 * log10(ratio);
}

static void test_levels(void)
{
    static const uint8_t counts[][2] = { { 4, 2 }, { 5, 4 }, { 8, 4 }, { 9, 8 }, { 16, 8 } };
    kiln_auto(const KilnSong) song = test_fnk_song_of("C-4 00");

    for (size_t i = 0; i < 2 * G_N_ELEMENTS(counts); i++) {
        KILN_TAKE(&song,
                  kiln_edit_fnk_setting(song, KILN_FNK_SET_CHANNELS, counts[i / 2][0], NULL));
        KILN_TAKE(&song, kiln_edit_fnk_setting(song, KILN_FNK_SET_DEPTH, i % 2 ? 16 : 8, NULL));

        g_autoptr(TestSound) sound = test_play(song, 0, 0.5);
        const uint8_t divisor = counts[i / 2][1];

        /* A sine of height 125 through a gain of 100. */
        g_assert_cmpfloat_with_epsilon(level(sound, 0.1, 0.4),
                                       decibels(125 * 100 / G_SQRT2 / divisor / 32768), 0.1);
        test_assert_near(test_pitch(sound, 0.1, 0.5), MIDDLE_C, 0.002);
    }
}

static void test_balance(void)
{
    g_autoptr(TestSound) sound = play("C-4 00 OE0 | *** 00 | ... .. NC8", 0.3);

    g_assert_cmpfloat(test_level(sound, TEST_RIGHT, 0, ROW), >, -15);
    /* A sample-only slot loads a balance, but it is not heard until the next latch. */
    g_assert_cmpfloat(level(sound, 0, 2 * ROW), <, -150);
    g_assert_cmpfloat(level(sound, 2 * ROW, ROW), >, -20);
}

static void test_master_volume(void)
{
    g_autoptr(TestSound) sound = play("C-4 00 | ... .. OA7 | ... .. OA7 | ... .. OAF", 0.4);
    const double full = level(sound, 0, ROW);

    g_assert_cmpfloat_with_epsilon(level(sound, 2 * ROW, ROW) - full, decibels(200 / 256.0), 0.1);
    g_assert_cmpfloat_with_epsilon(level(sound, 3 * ROW, ROW) - full, decibels(228 / 256.0), 0.1);
}

static void test_offset(void)
{
    g_autoptr(TestSound) plain = play("C-4 03 M00", ROW), skipped = play("C-4 03 M01", ROW);
    g_autoptr(TestSound) beyond = play("C-4 03 MFF", ROW), looped = play("C-4 00 MFF", ROW);
    /* At C-2 the tone lasts into the second row. */
    g_autoptr(TestSound) kept = play("C-2 03 | ... .. M01", 0.2),
                         ahead = play("C-2 03 | RLO 03 M01", 0.2);

    g_assert_cmpfloat(level(plain, 0, BLIP), >, -20);
    g_assert_cmpfloat(level(skipped, 0, ROW), <, -150);
    g_assert_cmpfloat(level(beyond, 0, ROW), <, -150);
    g_assert_cmpfloat(level(looped, 0, ROW), >, -20);
    g_assert_cmpfloat(level(kept, ROW + 0.005, 0.015), >, -20);
    g_assert_cmpfloat(level(ahead, ROW + 0.005, 0.015), <, -25);
}

static void test_restarts(void)
{
    /* At tempo F, every other blip of OD3 is 0.16 s apart, and the limit of 2 allows no third. */
    kiln_auto(KilnSong) song = test_fnk_song_of("C-4 03 OD3 | *** 03 | RLO 03");

    test_fnk_write(song, 1, 0, "... .. OFF");
    kiln_fnk_own_record(song, TEST_FNK_BLIP)->attributes.retrigger_limit = 2;

    g_autoptr(TestSound) sound = test_play(song, 0, 0.8);
    g_autoptr(TestSound) carried = play("C-4 00 | C-5 02", 0.5);

    g_assert_cmpfloat(level(sound, 0.08, BLIP), >, -20);
    g_assert_cmpfloat(level(sound, 0.16, BLIP), <, QUIET);
    g_assert_cmpfloat(level(sound, 0.32, BLIP), >, -20);
    g_assert_cmpfloat(level(sound, 0.64, BLIP), <, QUIET);
    test_assert_near(test_pitch(carried, 0.15, 0.5), 2 * MIDDLE_C, 0.003);
}

static void test_echo(void)
{
    const double delay = 8 * 512 / 44100.0, start = 3 * ROW;
    g_autoptr(TestSound) once = play("... .. OB8 | ... .. OC8 | | C-4 03", 0.7);
    g_autoptr(TestSound) fed = play("... .. OB8 | ... .. OC8 | ... .. O98 | C-4 03", 0.7);
    g_autoptr(TestSound) longest = play("... .. OC8 | | | C-4 03", 0.7);
    g_autoptr(TestSound) dry = play("... .. OB8 | ... .. O9F | | C-4 03", 0.7);
    const double direct = level(once, start, BLIP);

    g_assert_cmpfloat_with_epsilon(level(once, start + delay, BLIP) - direct, decibels(0.5), 0.2);
    g_assert_cmpfloat(level(once, start + 2 * delay, BLIP), <, QUIET);
    g_assert_cmpfloat_with_epsilon(level(fed, start + 2 * delay, BLIP) - direct, decibels(0.25),
                                   0.2);
    g_assert_cmpfloat(level(longest, start + delay, BLIP), <, QUIET);
    g_assert_cmpfloat_with_epsilon(level(longest, start + 2 * delay, BLIP) - direct, decibels(0.5),
                                   0.2);
    g_assert_cmpfloat(level(dry, start + delay, BLIP), <, QUIET);
}

static void test_short_loops_play_flat(void)
{
    kiln_auto(KilnSong) song = test_fnk_song_of("C-6 00");
    kiln_auto(const KilnSong) short_loop =
        kiln_edit_fnk_sample_loop(song, TEST_FNK_TONE, 1024 - 32);
    g_autoptr(TestSound) sound = test_play(short_loop, 0, 0.5);

    /* A pass would take 42.2 frames, and takes 43. */
    test_assert_near(test_pitch(sound, 0.1, 0.5), 44100.0 / 43, 0.001);
}

static KilnPlayer *player_of(const KilnSong *song, uint32_t rate)
{
    kiln_auto(const KilnScore) score = kiln_score_new(song, NULL);

    return kiln_player_new(score, 0, rate);
}

static TestSound *listen(KilnPlayer *player, double seconds)
{
    TestSound *sound = test_sound_new(0);

    g_array_set_size(sound, (guint)(seconds * TEST_RATE));
    g_array_set_size(sound, kiln_player_render(player, test_frames(sound), sound->len));
    return sound;
}

static void test_length_and_loop(void)
{
    kiln_auto(KilnSong) song = test_fnk_song_new();

    test_fnk_set_orders(song, "01");
    kiln_fnk_own_module(song)->breaks[0] = 2;
    kiln_fnk_own_module(song)->breaks[1] = 1;
    kiln_fnk_set_bpm(song, 129);

    g_autoptr(KilnPlayer) stopping = player_of(song, 48000);
    kiln_auto(const KilnSong) looped = kiln_edit_fnk_loop_order(song, 1);
    g_autoptr(KilnPlayer) looping = player_of(looped, TEST_RATE);

    /* Four silent ticks and five rows, of which the last gets one tick if the song stops. */
    g_assert_cmpfloat_with_epsilon(kiln_player_measure(stopping), 25 / 50.0, 1e-9);
    g_array_unref(listen(stopping, 1));
    g_assert_cmpint(kiln_player_state(stopping), ==, KILN_STOPPED);
    g_assert_cmpfloat_with_epsilon(kiln_player_measure(looping), 29 / 50.0, 1e-9);
    g_array_unref(listen(looping, 1));
    g_assert_cmpint(kiln_player_state(looping), ==, KILN_AT_LOOP);
    g_assert_cmpuint(kiln_player_next_row(looping), ==, 3);
    kiln_player_loop(looping);

    g_autoptr(TestSound) pass = listen(looping, 1);

    g_assert_cmpuint(pass->len, ==, 8820);
}

static void test_seeking(void)
{
    enum { ROW_FRAMES = 4410 };
    kiln_auto(KilnSong) song = test_fnk_song_of("E-5 00 B01 | ... .. H00");
    g_autoptr(TestSound) whole = test_play(song, 0, 1);
    g_autoptr(TestSound) late = test_play(song, 8, 0.2);
    const float *expected = (const float *)(void *)whole->data + (size_t)2 * 8 * ROW_FRAMES;
    const float *found = (const float *)(void *)late->data;

    /* The first row is left to the filter that takes out the DC. */
    g_assert_cmpfloat(level(late, ROW, ROW), >, -25);
    for (size_t i = (size_t)2 * ROW_FRAMES; i < (size_t)2 * late->len; i++)
        g_assert_cmpfloat_with_epsilon(found[i], expected[i], 0.001);
}

static void switch_to(KilnPlayer *player, const KilnSong *song)
{
    kiln_value_unref(kiln_player_switch(player, kiln_score_new(song, NULL)));
}

static void test_mute_and_edits(void)
{
    kiln_auto(KilnSong) song = test_fnk_song_of("C-4 00");
    g_autoptr(KilnPlayer) player = player_of(song, TEST_RATE);
    uint8_t notes[KILN_MAX_CHANNELS];

    kiln_player_set_muted(player, 0, true);

    g_autoptr(TestSound) muted = listen(player, 0.28);

    kiln_player_notes(player, notes);
    g_assert_cmpint(notes[0], ==, kiln_note_parse("C-4"));
    g_assert_cmpfloat(level(muted, 0, 0.28), <, -150);
    kiln_player_set_muted(player, 0, false);
    test_fnk_write(KILN_OWN(&song), 0, 0, "C-4 00 | | | C-5 00");
    switch_to(player, song);

    g_autoptr(TestSound) edited = listen(player, 0.4);

    test_assert_near(test_pitch(edited, 0, ROW), MIDDLE_C, 0.01);
    test_assert_near(test_pitch(edited, 0.15, 0.4), 2 * MIDDLE_C, 0.01);

    /* The sounding sample and the row that was next both go. */
    KILN_OWN(&song);
    KILN_TAKE(&song->instruments, NULL);
    kiln_fnk_own_module(song)->breaks[0] = 1;
    kiln_fnk_own_module(song)->loop_order = 0;
    switch_to(player, song);
    g_assert_cmpuint(kiln_player_next_row(player), ==, 0);
    g_array_unref(listen(player, 0.1));
    kiln_player_loop(player);

    g_autoptr(TestSound) gone = listen(player, 0.2);

    g_assert_cmpfloat(level(gone, ROW, ROW), <, QUIET);
}

static void test_keys(void)
{
    kiln_auto(const KilnSong) song = kiln_fnk_usual_song();
    kiln_auto(const KilnScore) score = kiln_score_new(song, NULL);
    g_autoptr(TestSound) sound = test_sound_new(0);
    const uint8_t note = (uint8_t)kiln_note_parse("A-4");
    KilnPreviewPlan plan;

    g_assert_true(kiln_preview_plan(&plan, score, 0, 0, 0, NULL));

    g_autoptr(KilnPreview) preview = kiln_preview_new(&plan, TEST_RATE);
    float *frames = (float *)(void *)g_array_set_size(sound, 2 * TEST_RATE)->data;

    kiln_value_unref(plan.score);
    kiln_preview_key_down(preview, note);
    kiln_preview_mix(preview, frames, TEST_RATE);
    kiln_preview_key_up(preview, note);
    kiln_preview_key_down(preview, (uint8_t)kiln_note_parse("C-7"));
    kiln_preview_mix(preview, frames + (size_t)2 * TEST_RATE, TEST_RATE);
    test_assert_near(test_pitch(sound, 0.5, 1), 440, 0.003);
    g_assert_cmpfloat(level(sound, 1.2, 0.5), <, -100);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/funktracker/sound/levels", test_levels);
    g_test_add_func("/funktracker/sound/balance", test_balance);
    g_test_add_func("/funktracker/sound/master-volume", test_master_volume);
    g_test_add_func("/funktracker/sound/offset", test_offset);
    g_test_add_func("/funktracker/sound/restarts", test_restarts);
    g_test_add_func("/funktracker/sound/echo", test_echo);
    g_test_add_func("/funktracker/sound/short-loops", test_short_loops_play_flat);
    g_test_add_func("/funktracker/sound/length-and-loop", test_length_and_loop);
    g_test_add_func("/funktracker/sound/seeking", test_seeking);
    g_test_add_func("/funktracker/sound/mute-and-edits", test_mute_and_edits);
    g_test_add_func("/funktracker/sound/keys", test_keys);
    return g_test_run();
}
