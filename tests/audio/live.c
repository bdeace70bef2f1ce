/* The preview, and the ways of playing a song. */
#include "tests/audio/live.h"

#include "core/audio/audio-private.h"
#include "core/edit/assets/list.h"
#include "core/instrument/type.h"
#include "tests/support/funktracker.h"
#include "tests/support/random-song.h"

#include <math.h>

enum { DAC = 0xC0, SILENT = -70, AUDIBLE = -50 };

KilnAudio *live_new(const KilnSong *song)
{
    KilnAudio *audio = kiln_audio_new_for((KilnOutputChoice){ .rate = TEST_RATE });

    kiln_audio_suspend(audio);
    kiln_audio_load_song(audio, song);
    kiln_audio_set_instrument(audio, 0, 0);
    return audio;
}

TestSound *live_run(KilnAudio *audio, double seconds)
{
    TestSound *sound = test_sound_new(0);

    while (sound->len < seconds * TEST_RATE) {
        float frames[2 * KILN_BUFFER_FRAMES];

        /* A latency below zero makes each buffer heard already. */
        kiln_engine_process(&audio->engine, frames, KILN_BUFFER_FRAMES, -1);
        kiln_audio_poll(audio, &(KilnAudioStatus){ 0 });
        g_array_append_vals(sound, frames, KILN_BUFFER_FRAMES);
    }
    return sound;
}

double live_pitch(KilnAudio *audio)
{
    g_autoptr(TestSound) sound = live_run(audio, 0.25);

    return test_pitch(sound, 0.1, 0.25);
}

double live_level(KilnAudio *audio)
{
    g_autoptr(TestSound) sound = live_run(audio, 0.25);

    return test_level(sound, TEST_LEFT, 0.15, 0.25);
}

KilnSong *live_song(const char *rows)
{
    KilnSong *song = test_song_new(AY);

    test_song_add_instrument(song, KILN_TYPE_AY);
    test_song_write(song, 0, 0, rows);
    return song;
}

void make_sine(KilnInstrument *fm)
{
    fm->fm.algorithm = 7;
    fm->fm.feedback = 0;
    for (size_t i = 0; i < KILN_OPERATORS; i++)
        fm->fm.operators[i] =
            (KilnOperator){ .enabled = true, .mult = 1, .ar = 31, .dt = 3, .tl = 4 };
}

static void test_velocity_and_mono(void)
{
    kiln_auto(KilnSong) song = live_song("");
    g_autoptr(KilnAudio) audio = live_new(song);

    kiln_audio_strike(audio, A4, KILN_FULL_VELOCITY, false);

    const double full = live_level(audio);

    kiln_audio_strike(audio, A4 - 5, KILN_FULL_VELOCITY, false);
    g_assert_cmpfloat_with_epsilon(live_level(audio), full + 3, 0.5);
    kiln_audio_strike(audio, A4, 32, true);
    g_assert_cmpfloat_with_epsilon(live_level(audio), full + 20 * log10(32.0 / 127), 0.2);
    test_assert_near(live_pitch(audio), 440, 0.005);
    kiln_audio_silence_keys(audio);
    g_assert_cmpfloat(live_level(audio), <, SILENT);
}

/* A bend is in semitones, whatever a song's own pitch effects count in. */
static void test_bend(void)
{
    kiln_auto(KilnSong) chip = live_song("");
    kiln_auto(KilnSong) fm = test_song_new(YM2612);
    kiln_auto(KilnSong) samples = test_fnk_song_new();
    const KilnSong *const songs[] = { chip, fm, samples };

    make_sine(test_song_add_instrument(fm, KILN_TYPE_OPN));
    for (size_t i = 0; i < 3 * G_N_ELEMENTS(songs); i++) {
        kiln_auto(KilnSong) song = kiln_song_draft(songs[i / 3]);

        song->compat.linear_pitch = (uint8_t)(i % 3);

        g_autoptr(KilnAudio) audio = live_new(song);

        kiln_audio_strike(audio, A4, KILN_FULL_VELOCITY, false);
        for (int32_t semitones = -3; semitones <= 3; semitones += 3) {
            kiln_audio_bend(audio, (float)semitones / 2);
            test_assert_near(live_pitch(audio), 440 * exp2(semitones / 24.0), 0.015);
        }
    }
}

/* The preview's own song has that chip alone, and so as its first. */
static void test_keys_play_their_own_chips_samples(void)
{
    enum { SEGAPCM = 0x9B, SECOND_CHIP = 1 << 1 };

    for (uint32_t presence = 1; presence <= SECOND_CHIP; presence++) {
        kiln_auto(KilnSong) song = test_song_new(AY);
        kiln_auto(KilnSong) module = test_fnk_song_new();

        kiln_list_append(&song->chips, kiln_chip_new(kiln_chip_info_find(SEGAPCM)));
        kiln_list_set(&song->subsongs, 0, kiln_subsong_new(kiln_song_channel_count(song)));
        kiln_list_append(&song->samples, KILN_REF(kiln_song_sample(module, 0)));
        ((KilnSample *)kiln_list_own_item(&song->samples, 0))->presence[0] = presence;
        test_song_add_instrument(song, KILN_TYPE_SEGAPCM)->sampling.sample = 0;

        g_autoptr(KilnAudio) audio = live_new(song);

        kiln_audio_strike(audio, A4, KILN_FULL_VELOCITY, false);
        g_assert_cmpint(live_level(audio) > AUDIBLE, ==, presence == SECOND_CHIP);
    }
}

/* The song has none of their chips, and they name no wavetable or sample. */
static void test_every_type_sounds_in_two_buffers(void)
{
    kiln_auto(KilnSong) song = live_song("");
    g_autoptr(KilnAudio) audio = live_new(song);

    g_autoptr(GString) quiet = g_string_new(NULL);

    for (uint16_t type = 0; type < (uint16_t)KILN_TYPE_LIMIT; type++) {
        kiln_auto(KilnSong) guest = kiln_song_new(KILN_DIALECT_FURNACE);

        make_sine(test_song_add_instrument(guest, type));
        kiln_audio_silence_keys(audio);
        kiln_audio_set_guest(audio, guest, 0);
        if (!kiln_audio_is_audible(audio))
            continue;
        kiln_audio_strike(audio, A4, KILN_FULL_VELOCITY, false);

        g_autoptr(TestSound) sound = live_run(audio, 0.1);
        const double soon = test_level(sound, TEST_LEFT, 0, 2.0 * KILN_BUFFER_FRAMES / TEST_RATE);
        const double later = test_level(sound, TEST_LEFT, 0.02, 0.1);

        if (soon < SILENT || later < AUDIBLE)
            g_string_append_printf(quiet, "%s is at %.0f dB, and then at %.0f dB. ",
                                   kiln_instrument_type(type)->name, soon, later);
    }
    g_assert_cmpstr(quiet->str, ==, "");
    kiln_audio_set_guest(audio, NULL, 0);
    kiln_audio_strike(audio, A4, KILN_FULL_VELOCITY, true);
    test_assert_near(live_pitch(audio), 440, 0.005);
}

static void test_keys_choose_fixed_drums(void)
{
    kiln_auto(KilnSong) song = live_song("");
    KilnInstrument *kit = kiln_song_own_instrument(song, 0);

    make_sine(kit);
    kit->type = KILN_TYPE_OPL_DRUMS;
    kit->drums.fixed = true;

    g_autoptr(KilnAudio) audio = live_new(song);
    const uint8_t keys[] = { A4 - 7, A4 + 5, A4 };
    double pitches[G_N_ELEMENTS(keys)];

    for (size_t i = 0; i < G_N_ELEMENTS(keys); i++) {
        kiln_audio_strike(audio, keys[i], KILN_FULL_VELOCITY, true);
        pitches[i] = live_pitch(audio);
    }
    test_assert_near(pitches[1], pitches[0], 0.01); /* each D is the tom */
    g_assert_cmpfloat(pitches[2], >, 4 * pitches[0]);
}

static void test_macro_positions(void)
{
    static const uint8_t steps[] = { 0, 1, 2, 1, 2, 1 };
    kiln_auto(KilnSong) song = live_song("");
    KilnMacro *macro = kiln_macro_new();
    KilnPreviewStatus status;

    *macro = (KilnMacro){ 4, 1, 2, .speed = 1, .values = { 15, 14, 13, 0 } };
    KILN_TAKE(&kiln_song_own_instrument(song, 0)->macros[KILN_MACRO_VOLUME], macro);

    g_autoptr(KilnAudio) audio = live_new(song);

    kiln_audio_strike(audio, A4, KILN_FULL_VELOCITY, false);
    kiln_audio_poll_keys(audio, &status);
    g_assert_true(status.sounding);
    while (status.ticks < G_N_ELEMENTS(steps)) {
        g_array_unref(live_run(audio, 0.001));
        kiln_audio_poll_keys(audio, &status);
        g_assert_cmpuint(status.macros[KILN_MACRO_VOLUME].step, ==, steps[status.ticks - 1]);
        g_assert_cmpint(status.macros[KILN_MACRO_VOLUME].value, ==, 15 - steps[status.ticks - 1]);
        g_assert_false(status.macros[KILN_MACRO_DUTY].running);
    }
    kiln_audio_key_up(audio, A4);
    g_array_unref(live_run(audio, 1));
    kiln_audio_poll_keys(audio, &status);
    g_assert_false(status.sounding);
}

static void test_one_row(void)
{
    kiln_auto(KilnSong) song = live_song("C-4 00 0F | A-4 | E-5");
    g_autoptr(KilnAudio) audio = live_new(song);

    kiln_audio_play_row(audio, 1);
    test_assert_near(live_pitch(audio), 440, 0.005);
    g_assert_false(audio->status.playing);
    g_array_unref(live_run(audio, 2));
    g_assert_cmpfloat(live_level(audio), <, SILENT);
}

/* Each pass has the note and the volume that the song has there, not those that the last left. */
static void test_range(void)
{
    kiln_auto(KilnSong) song = live_song("A-4 00 0F | | A-5 .. 06 | C-2");
    g_autoptr(KilnAudio) audio = live_new(song);

    kiln_audio_play_range(audio, 1, 2);

    g_autoptr(TestSound) sound = live_run(audio, 0.8);

    for (int32_t pass = 0; pass < 4; pass++) {
        const double from = 0.2 * pass;

        test_assert_near(test_pitch(sound, from + 0.04, from + 0.1), 440, 0.01);
        test_assert_near(test_pitch(sound, from + 0.16, from + 0.2), 880, 0.02);
        g_assert_cmpfloat_with_epsilon(test_level(sound, TEST_LEFT, from + 0.04, from + 0.1),
                                       test_level(sound, TEST_LEFT, 0.04, 0.1), 0.2);
    }
    g_assert_cmpuint(audio->status.loops, >=, 3);
    kiln_audio_play(audio, 2);
    g_array_unref(live_run(audio, 0.25));
    g_assert_cmpuint(audio->status.row, ==, 4);
}

static void test_metronome(void)
{
    kiln_auto(KilnSong) song = live_song("");
    g_autoptr(KilnAudio) audio = live_new(song);

    kiln_audio_set_metronome(audio, true);
    kiln_audio_play(audio, 0);

    g_autoptr(TestSound) sound = live_run(audio, 1.7);

    for (int32_t row = 0; row <= 16; row++) {
        const double at = row / 10.0, level = test_level(sound, TEST_LEFT, at, at + 0.001);

        g_assert_true(row % 4 ? level < SILENT : level > -20);
        if (row % 4 == 0)
            test_assert_near(test_pitch(sound, at, at + 0.008), row % 16 ? 1046.5 : 1568, 0.03);
        if (row > 0)
            g_assert_cmpfloat(test_level(sound, TEST_LEFT, at - 0.01, at - 0.0001), <, SILENT);
    }
}

static void remove_asset(KilnAudio *audio, KilnAssetKind kind)
{
    kiln_auto(const KilnSong) song = kiln_edit_remove_asset(audio->score->song, kind, 0);

    kiln_audio_set_song(audio, song, 0);
}

/* Nothing else holds the old songs, so a sanitizer sees any use of what was removed. */
static void test_deleting_what_sounds(void)
{
    g_autoptr(GRand) dice = g_rand_new_with_seed(5);

    for (size_t i = 0; i < kiln_chip_info_count(); i++) {
        if (!kiln_chip_info_at(i)->driver)
            continue;

        KilnSong *song = test_random_song(kiln_chip_info_at(i)->id, dice);
        g_autoptr(KilnAudio) audio = live_new(song);

        kiln_value_unref(song);
        kiln_audio_play(audio, 8);
        kiln_audio_strike(audio, A4, KILN_FULL_VELOCITY, false);
        for (KilnAssetKind kind = KILN_ASSET_KINDS; kind-- > 0;) {
            g_array_unref(live_run(audio, 0.01));
            while (kiln_assets(audio->score->song, kind))
                remove_asset(audio, kind);
        }

        g_autoptr(TestSound) sound = live_run(audio, 0.03);

        g_assert_true(isfinite(test_level(sound, TEST_LEFT, 0, 0.03)));
        g_assert_true(audio->status.playing);
    }
}

static void test_a_deleted_sample_falls_silent(void)
{
    kiln_auto(KilnSong) source = test_fnk_song_of("C-4 00");
    kiln_auto(KilnSong) song = test_song_new(DAC);

    kiln_list_append(&song->samples, KILN_REF(kiln_song_sample(source, TEST_FNK_TONE)));
    test_song_add_instrument(song, KILN_TYPE_SAMPLE)->sampling.sample = 0;
    test_song_write(song, 0, 0, "C-4 00");
    for (int32_t i = 0; i < 2; i++) {
        g_autoptr(KilnAudio) audio = live_new(i ? source : song);

        kiln_audio_play(audio, 0);
        g_assert_cmpfloat(live_level(audio), >, AUDIBLE);
        while (kiln_song_sample_count(audio->score->song) > 0)
            remove_asset(audio, i ? KILN_ASSET_INSTRUMENT : KILN_ASSET_SAMPLE);
        g_assert_cmpfloat(live_level(audio), <, SILENT);
    }
}

static void test_reference(void)
{
    enum { RATE = 32000 };
    kiln_auto(KilnSong) song = live_song("");
    g_autoptr(KilnAudio) audio = live_new(song);
    kiln_auto(KilnReference) tones =
        kiln_value_new(sizeof *tones + sizeof *tones->frames * 2 * RATE, 0);

    /* On the left alone, a second at 500 Hz and one at 1000. */
    *tones = (KilnReference){ RATE, 2 * RATE };
    for (uint32_t i = 0; i < tones->count; i++)
        tones->frames[i][0] = (int16_t)(16384 * sin(2 * G_PI * (i < RATE ? 500 : 1000) * i / RATE));
    kiln_audio_set_reference(audio, tones, (KilnReferenceMix){ 1, 0 });
    g_assert_cmpfloat(live_level(audio), <, SILENT);
    kiln_audio_play(audio, 5);

    g_autoptr(TestSound) sound = live_run(audio, 2);

    test_assert_near(test_pitch(sound, 0.45, 0.499), 500, 0.002);
    test_assert_near(test_pitch(sound, 0.501, 0.55), 1000, 0.002);
    g_assert_cmpfloat_with_epsilon(test_level(sound, TEST_LEFT, 0, 1.5), -9.03, 0.05);
    g_assert_cmpfloat(test_level(sound, TEST_LEFT, 1.501, 2), <, SILENT);
    g_assert_cmpfloat(test_level(sound, TEST_RIGHT, 0, 2), <, SILENT);
    kiln_audio_play_range(audio, 9, 9);
    test_assert_near(live_pitch(audio), 500, 0.01);
    kiln_audio_set_reference(audio, tones, (KilnReferenceMix){ 0.5F, 0.5F });
    test_assert_near(live_pitch(audio), 1000, 0.01);
    g_assert_cmpfloat_with_epsilon(live_level(audio), -15.05, 0.05);
    kiln_audio_stop(audio);
    g_assert_cmpfloat(live_level(audio), <, SILENT);
    kiln_audio_set_reference(audio, NULL, (KilnReferenceMix){ 1, 0 });
    kiln_audio_play(audio, 0);
    g_assert_cmpfloat(live_level(audio), <, SILENT);
}

static bool rests_within(KilnAudio *audio, double seconds)
{
    g_autoptr(TestSound) sound = live_run(audio, seconds);

    return sound->len > 0 && kiln_engine_is_at_rest(&audio->engine);
}

static void test_rest(void)
{
    kiln_auto(KilnSong) song = live_song("C-4 00");
    g_autoptr(KilnAudio) audio = live_new(song);

    g_assert_false(rests_within(audio, 0.5));
    g_assert_true(rests_within(audio, 0.6));
    kiln_audio_strike(audio, 108, KILN_FULL_VELOCITY, false);
    g_assert_false(rests_within(audio, 2));
    kiln_audio_silence_keys(audio);
    g_assert_true(rests_within(audio, 1.5));
    kiln_audio_play(audio, 0);
    g_assert_false(rests_within(audio, 2));
    kiln_audio_play_row(audio, 0);
    g_assert_false(rests_within(audio, 2));
    g_assert_true(rests_within(audio, 2));
}

/* Returns once no buffer has been made for a while. */
static uint32_t buffers_until_asleep(KilnAudio *audio)
{
    uint32_t buffers;

    do {
        buffers = atomic_load(&audio->engine.buffers);
        g_usleep(G_USEC_PER_SEC / 10);
        g_assert_cmpuint(buffers, <, 5 * TEST_RATE / KILN_BUFFER_FRAMES);
    } while (buffers != atomic_load(&audio->engine.buffers));
    return buffers;
}

static void test_sleep_without_a_device(void)
{
    g_autoptr(KilnAudio) audio = kiln_audio_new_for((KilnOutputChoice){ .rate = TEST_RATE });
    const uint32_t buffers = buffers_until_asleep(audio);

    kiln_audio_set_metronome(audio, true);
    while (atomic_load(&audio->engine.buffers) == buffers)
        g_usleep(1000);
    buffers_until_asleep(audio); /* and closing must wake it too */
}

int main(int argc, char **argv)
{
    g_setenv("KILN_AUDIO", "null", true);
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/keys/velocity-and-mono", test_velocity_and_mono);
    g_test_add_func("/keys/own-chips-samples", test_keys_play_their_own_chips_samples);
    g_test_add_func("/keys/bend", test_bend);
    g_test_add_func("/keys/every-type-sounds-in-two-buffers",
                    test_every_type_sounds_in_two_buffers);
    g_test_add_func("/keys/choose-fixed-drums", test_keys_choose_fixed_drums);
    g_test_add_func("/keys/macro-positions", test_macro_positions);
    g_test_add_func("/play/one-row", test_one_row);
    g_test_add_func("/play/range", test_range);
    g_test_add_func("/play/metronome", test_metronome);
    g_test_add_func("/play/reference", test_reference);
    g_test_add_func("/play/deleting-what-sounds", test_deleting_what_sounds);
    g_test_add_func("/play/a-deleted-sample-falls-silent", test_a_deleted_sample_falls_silent);
    g_test_add_func("/play/rest", test_rest);
    g_test_add_func("/play/sleep-without-a-device", test_sleep_without_a_device);
    add_midi_tests();
    add_scope_tests();
    return g_test_run();
}
