/* What scopes are drawn from. */
#include "tests/audio/live.h"

#include "core/audio/tap.h"
#include "core/dsp/bands.h"
#include "core/dsp/period.h"
#include "core/play/motion.h"
#include "tests/support/fc-song.h"
#include "tests/support/funktracker.h"
#include "tests/support/random-song.h"

#include <math.h>

enum { FRAMES = 4096 };

static KilnSnapshot *snapshot_of(KilnAudio *audio)
{
    kiln_audio_request_snapshot(audio);
    g_assert_null(kiln_audio_snapshot(audio));
    g_array_unref(live_run(audio, 0.001));
    return kiln_audio_snapshot(audio);
}

/* Or 0 for silence. */
static double pitch_of(KilnSnapshot *snapshot, uint32_t channel)
{
    float frames[2 * FRAMES];

    kiln_snapshot_run_channel(snapshot, channel, frames, FRAMES);
    for (uint32_t i = 0; i < FRAMES; i++)
        frames[i] = frames[2 * i] + frames[2 * i + 1];

    const double period = kiln_find_period(frames, FRAMES);

    return period > 0 ? TEST_RATE / period : 0;
}

static void check_channels(const KilnSong *song)
{
    g_autoptr(KilnAudio) audio = live_new(song);

    g_assert_null(snapshot_of(audio));
    kiln_audio_play(audio, 0);
    g_array_unref(live_run(audio, 0.06));

    KilnSnapshot *snapshot = snapshot_of(audio);

    g_assert_cmpfloat(pitch_of(snapshot, 0), ==, 0);
    test_assert_near(pitch_of(snapshot, 1), 440, 0.02);
    test_assert_near(pitch_of(snapshot, 2), 659.3, 0.02);
    kiln_audio_set_muted(audio, 1, true);
    g_assert_cmpfloat(pitch_of(snapshot_of(audio), 1), ==, 0);
}

static void test_each_channel_alone(void)
{
    kiln_auto(KilnSong) fnk = test_fnk_song_new();
    kiln_auto(KilnSong) fc =
        test_fc_song(6, "t1: 00 FF; t2: 01 FF; t3: 02 FF; p0: 5F 81 00; p1: 5F 80 16; p2: 5F 80 1D;"
                        "i0: 00 A0 00 00; i1: 01 A0 00 00; e0: 08; e1: 00");
    static const uint16_t chips[] = { AY, YM2612 };

    for (size_t i = 0; i < G_N_ELEMENTS(chips); i++) {
        kiln_auto(KilnSong) song = test_song_new(chips[i]);

        make_sine(test_song_add_instrument(song, i ? KILN_TYPE_OPN : KILN_TYPE_AY));
        test_song_write(song, 1, 0, "A-4 00");
        test_song_write(song, 2, 0, "E-5 00");
        check_channels(song);
    }
    test_fnk_write(fnk, 1, 0, "A-4 00");
    test_fnk_write(fnk, 2, 0, "E-5 00");
    check_channels(fnk);
    check_channels(fc);
}

static void test_motions(void)
{
    static const struct {
        const char *rows;
        uint32_t motions;
    } cases[] = {
        { "C-4 00 | ... .. .. 0101", KILN_PITCH_RISES },
        { "C-4 00 .. 0037 | ... .. .. 0201", KILN_PITCH_FALLS },
        { "C-4 00 | C-5 .. .. 0301", KILN_PITCH_RISES },
        { "C-4 00 | C-3 .. .. 0301", KILN_PITCH_FALLS },
        { "C-4 00 | D-4 .. .. 03FF", 0 },
        { "C-4 00 .. 0037 | ... .. .. 0444", KILN_PITCH_STEPS | KILN_PITCH_WOBBLES },
        { "C-4 00 04 | ... .. .. 0A10", KILN_VOLUME_RISES },
        { "C-4 00 0F | ... .. .. 0A01", KILN_VOLUME_FALLS },
        { "C-4 00 0F | ... .. .. 0744", KILN_VOLUME_WOBBLES },
        { "C-4 00 .. 0444 | ... .. .. 0400", 0 },
    };

    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        kiln_auto(KilnSong) song = live_song(cases[i].rows);
        g_autoptr(KilnAudio) audio = live_new(song);

        kiln_audio_play(audio, 0);
        g_array_unref(live_run(audio, 0.17));
        g_assert_cmphex(kiln_snapshot_motions(snapshot_of(audio), 0), ==, cases[i].motions);
    }
}

static void run_every_channel(KilnSnapshot *snapshot)
{
    float frames[2 * 64];

    for (uint32_t i = 0; i < MIN(kiln_song_channel_count(kiln_snapshot_song(snapshot)), 6U); i++)
        kiln_snapshot_run_channel(snapshot, i, frames, G_N_ELEMENTS(frames) / 2);
}

static void test_watching_leaves_every_chip_undisturbed(void)
{
    g_autoptr(GRand) dice = g_rand_new_with_seed(2);

    for (size_t i = 0; i < kiln_chip_info_count(); i++) {
        if (!kiln_chip_info_at(i)->driver)
            continue;

        kiln_auto(KilnSong) song = test_random_song(kiln_chip_info_at(i)->id, dice);
        g_autoptr(KilnAudio) watched = live_new(song), plain = live_new(song);

        kiln_audio_play(watched, 6);
        kiln_audio_play(plain, 6);
        run_every_channel(snapshot_of(watched));
        g_array_unref(live_run(plain, 0.001));

        g_autoptr(TestSound) a = live_run(watched, 0.04), b = live_run(plain, 0.04);

        if (kiln_bytes_differ(a->data, b->data, 2 * a->len * sizeof(float)))
            g_test_fail_printf("%s is disturbed", kiln_chip_info_at(i)->name);

        /* It outlives the player. */
        kiln_audio_stop(watched);
        g_array_unref(live_run(watched, 0.001));
        run_every_channel(kiln_audio_snapshot(watched));
    }
}

static void test_registers(void)
{
    kiln_auto(KilnSong) song = test_song_new(0x80);

    test_song_add_instrument(song, KILN_TYPE_AY);
    test_song_write(song, 1, 0, "A-4 00 0C");

    g_autoptr(KilnAudio) audio = live_new(song);

    /* What was written before the start counts too. */
    kiln_audio_play(audio, 5);

    const KilnRegisters *registers = kiln_snapshot_registers(snapshot_of(audio), 0);
    KilnRegisters sparse = { 0 };

    g_assert_cmpuint(registers->count, ==, 1);
    g_assert_cmpuint(registers->rows[0].values[2], ==, 254); /* 1789772 / 16 / 440 */
    g_assert_cmpuint(registers->rows[0].values[9], ==, 0x0C);
    for (uint32_t address = UINT16_MAX; address > 0xFF; address -= 0xFF)
        kiln_registers_note(&sparse, (uint16_t)address, 7);
    g_assert_cmpuint(sparse.count, ==, KILN_REGISTER_ROWS);
    g_assert_cmphex(sparse.rows[KILN_REGISTER_ROWS - 1].address, ==, 0xFFF0);
    g_assert_cmphex(sparse.rows[KILN_REGISTER_ROWS - 1].written, ==, 0x8000);
}

static void test_tap(void)
{
    kiln_auto(KilnSong) song = live_song("A-4 00");
    g_autoptr(KilnAudio) audio = live_new(song);
    float frames[2 * FRAMES];

    kiln_audio_play(audio, 0);
    g_array_unref(live_run(audio, 0.02));
    g_assert_cmpuint(kiln_audio_read_tap(audio, frames, FRAMES), ==, 0);
    kiln_audio_set_tap(audio, true);

    g_autoptr(TestSound) sound = live_run(audio, 0.05);
    const uint32_t count = kiln_audio_read_tap(audio, frames, FRAMES);

    g_assert_cmpuint(count, ==, sound->len);
    g_assert_false(kiln_bytes_differ(frames, sound->data, sizeof *frames * 2 * count));
}

static void fill(float *levels, double hertz, double phase)
{
    for (uint32_t i = 0; i < FRAMES; i++) {
        const double angle = 2 * G_PI * hertz * i / TEST_RATE + phase;

        levels[i] = (float)(0.25 * sin(angle) + 0.5 * sin(2 * angle));
    }
}

static void test_analysis(void)
{
    float levels[FRAMES], bands[40], view[2];

    for (int32_t i = 0; i < 10; i++) {
        const double hertz = 41.2 * pow(1.6, i);

        fill(levels, hertz, 0);
        test_assert_near(TEST_RATE / kiln_find_period(levels, FRAMES), hertz, 0.0006); /* a cent */
    }
    for (int32_t i = 0; i < 2; i++) {
        fill(levels, 220, 2.5 * i);
        view[i] = levels[kiln_find_view(levels, 2048, 1024) + 560];
    }
    g_assert_cmpfloat_with_epsilon(view[0], view[1], 0.04);

    /* Four bands to the octave, from 25 Hz. */
    fill(levels, 1740, 0);
    kiln_spectrum_bands(levels, FRAMES, 25.0 / TEST_RATE, 25600.0 / TEST_RATE, bands, 40);
    g_assert_cmpfloat_with_epsilon(bands[24], -12, 1.2);
    g_assert_cmpfloat_with_epsilon(bands[28], -6, 1.2);
    g_assert_cmpfloat(MAX(bands[26], bands[39]), <, -70);
}

void add_scope_tests(void)
{
    g_test_add_func("/scopes/each-channel-alone", test_each_channel_alone);
    g_test_add_func("/scopes/motions", test_motions);
    g_test_add_func("/scopes/watching-leaves-every-chip-undisturbed",
                    test_watching_leaves_every_chip_undisturbed);
    g_test_add_func("/scopes/registers", test_registers);
    g_test_add_func("/scopes/tap", test_tap);
    g_test_add_func("/scopes/analysis", test_analysis);
}
