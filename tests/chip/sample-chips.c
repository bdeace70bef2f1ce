/* The sample chips, against the figures of their data sheets. */
#include "core/chip/driver.h"
#include "core/chip/sample/reader.h"
#include "core/dsp/noise.h"
#include "core/play/furnace/stand-ins.h"
#include "tests/support/measure.h"
#include "tests/support/song.h"

#include <math.h>

enum { CYCLE = 64, FRAMES = 8192, C4_RATE = 16744 };

static const double C4 = 261.63, SINE_DB = -3.01;

/* One instrument of the chip's own type, on a sine that loops or, if it `fades`, dies away. */
static KilnSong *sine_song(uint16_t chip, uint32_t channel, const char *rows, bool fades)
{
    KilnSong *song = test_song_new(chip);
    KilnSample *sample = kiln_sample_new();
    int16_t pcm[FRAMES];

    for (size_t i = 0; i < FRAMES; i++)
        pcm[i] = (int16_t)(INT16_MAX * sin(2 * G_PI * (double)i / CYCLE) *
                           (fades ? 1 - (double)i / FRAMES : 1));
    sample->data = kiln_bytes_new(pcm, sizeof pcm);
    sample->frames = FRAMES;
    sample->c4_rate = C4_RATE;
    sample->loop_start = fades ? -1 : 0;
    sample->loop_end = fades ? -1 : FRAMES;
    kiln_list_append(&song->samples, sample);
    song->compat.old_center_rate = false;

    KilnInstrument *instrument =
        test_song_add_instrument(song, kiln_song_channel(song, 0).group->instrument_type);

    instrument->sampling.sample = 0;
    instrument->sampling.use_sample = true;
    instrument->snes = (KilnSnes){ true, .attack = 15, .decay = 7, .sustain = 7 };
    instrument->multipcm = (KilnMultiPcm){ .attack = 15, .release = 15, .rate_correction = 15 };
    test_song_write(song, channel, 0, rows);
    return song;
}

static double level_at(const TestSound *sound, double time)
{
    return test_level(sound, TEST_LEFT, time - 2 / C4, time + 2 / C4);
}

static void test_registers(void)
{
    static const struct {
        uint16_t chip;
        const char *writes;
        double frames_per_second, gain;
    } cases[] = {
        { 0x81, "A2=04 A3=02 A4=10 A5=00 A7=D6 A9=40 96=80 97=01", KILN_NTSC / 214, 127.0 / 512 },
        { 0x92, "5=1 1=0 4=80", 1e7 / 224 / 2, 1.0 / 16 },
        { 0x92, "3=F8 5=21 0=20 1=0 4=80", 1e7 / 224 * 1.5 / 4, 1.0 / 16 / 2 / 2 },
        { 0x95, "7=C0 0=FF 1=FF 3=08 8=FE", 8e6 / 384, 255 * 15 / 8192.0 },
        { 0x9B, "2=40 6=1F 7=80 86=0", 8e6 / 256 / 2, 64.0 / 256 },
        { 0xAA, "0=80 0=10", 1e6 / 132, 3.0 / 4 },
        { 0xAA, "C=0 0=80 0=14", 1e6 / 165, 3.0 / 16 },
        { 0xB0, "1=FF 2=8 5=FE 0=1", 16e6 / 512 / 2, 4 * 15.0 / 256 },
        { 0xB1,
          "3F=20 5=02 7=0 8=01 9=02 B=0 D=02 F=0 3F=0 1E=FF 1F=FF 26=FF 27=FF 8=0 9=0 A=EF B=F0 "
          "5=0 6=04 7=0 2=03 3=08",
          16e6 / 512 / 2, 0.5 },
        { 0xB8, "0=7F 2=FF 3=8 42=40 43=40 1=F0", 16934400.0 / 384 / 2, 0.5 },
        { 0xC6, "0=C0 1=0F C=0A D=1 5=0", KILN_NTSC / 4 / 64, 10.0 / 32 },
        { 0xC7, "4=C0 5=0A 6=2", KILN_NTSC / 4 / 64, 0.25 / 2 },
        { 0xCC, "9=0F B=20 F=7F 2C=4 2A=1 28=1", KILN_NTSC / 256, 0.5 * G_SQRT2 / 2 },
        { 0xCE, "1=FF 2=80 8=1F 9=FF 5=90", 8192000.0 / 192 / 2, 3.0 / 4 },
        { 0xCF, "1=80 2=40 8=0F 9=FF 5=90", 50113000.0 / 1136 / 4, 3.0 / 8 },
        { 0xD6, "0=7F 1=1 2=0 9=FC D=10 3=A8", 33513982.0 / 2 / 1024, 0.49 },
        /* A pulse of eight steps, half of them high. */
        { 0xD6, "80=7F 81=1 82=0 89=F0 83=EB", 33513982.0 / 2 / 4096 / 8 * CYCLE, 0.49 * G_SQRT2 },
        { 0xE0, "F0=80 F1=0 4=08 5=0 8=20 9=0 A=A0 B=0 2=80 3=0 C=20 D=0 100=01 101=40",
          6e7 / 2496 / 2, 0.5 },
    };

    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        kiln_auto(KilnSong) song = sine_song(cases[i].chip, 0, "", false);
        g_autoptr(TestChip) chip = g_new(TestChip, 1);

        g_test_message("chip %02X: %s", cases[i].chip, cases[i].writes);
        kiln_stage_init(chip, kiln_score_new(song, NULL), TEST_RATE);
        test_chip_write(chip, cases[i].writes);

        g_autoptr(TestSound) sound = test_chip_run(chip, 0.35);

        test_assert_near(test_pitch(sound, 0.05, 0.35), cases[i].frames_per_second / CYCLE, 0.002);
        g_assert_cmpfloat_with_epsilon(test_level(sound, TEST_LEFT, 0.05, 0.35),
                                       SINE_DB + 20 * log10(cases[i].gain), 0.3);
    }
}

/* With Furnace's levels. Where the pitch is coarse, or fixed, it is given. */
static const struct {
    uint16_t chip;
    double level, pitch;
} chips[] = {
    { 0x81, -15.1 },
    { 0x87, -4.3 },
    { 0x92, -27.1 },
    { 0x95, -9.6 },
    { 0x9B, -9.1 },
    { 0xA9, -9.1 },
    { 0xAA, -5.5, 1e6 / 132 / CYCLE },
    { 0xAB, -3.1, 4e6 / 512 / CYCLE },
    { 0xB0, -15.6, 31250.0 * 9 / 16 / CYCLE },
    { 0xB1, -3.0 },
    { 0xB8, -9.1 },
    { 0xC6, -9.6 },
    { 0xC7, -15.4, KILN_NTSC / 4 / 53 / CYCLE },
    { 0xCC, -12.2 },
    { 0xCE, -5.6 },
    { 0xCF, -5.6 },
    { 0xD6, -9.2 },
    { 0xD7, -3.0 },
    { 0xD8, -21.2 },
};

static void test_notes(void)
{
    for (size_t i = 0; i < G_N_ELEMENTS(chips); i++) {
        const uint32_t last = kiln_chip_info_channel_count(kiln_chip_info_find(chips[i].chip)) - 1;
        kiln_auto(KilnSong) song = sine_song(chips[i].chip, last, "C-4 00 | | | OFF", false);
        g_autoptr(TestSound) sound = test_play(song, 0, 0.5);

        g_test_message("chip %02X", chips[i].chip);
        test_assert_near(test_pitch(sound, 0.05, 0.29), chips[i].pitch ? chips[i].pitch : C4,
                         0.012);
        g_assert_cmpfloat_with_epsilon(test_level(sound, TEST_LEFT, 0.05, 0.29), chips[i].level,
                                       0.4);
        g_assert_cmpfloat(test_level(sound, TEST_LEFT, 0.45, 0.5), <, -80);
    }
}

static void test_seeking_keeps_the_place(void)
{
    for (size_t i = 0; i < G_N_ELEMENTS(chips); i++) {
        kiln_auto(KilnSong) song = sine_song(chips[i].chip, 0, "C-4 00", true);
        g_autoptr(TestSound) whole = test_play(song, 0, 0.3);
        g_autoptr(TestSound) late = test_play(song, 2, 0.1);

        g_test_message("chip %02X", chips[i].chip);
        g_assert_cmpfloat_with_epsilon(test_level(late, TEST_LEFT, 0.05, 0.1),
                                       test_level(whole, TEST_LEFT, 0.25, 0.3), 0.1);
        g_assert_cmpfloat(test_level(whole, TEST_LEFT, 0.25, 0.3), <, chips[i].level - 2);
    }
}

/* A silent sample is playing when an edit puts a loud one where it lay. */
static void check_moved_sample(uint16_t id, uint32_t channel)
{
    kiln_auto(KilnSong) edited = sine_song(id, channel, "", true);
    kiln_auto(KilnSong) song = sine_song(id, channel, "", true);
    KilnSample *silent = kiln_sample_new();
    g_autoptr(TestChip) chip = g_new(TestChip, 1);

    g_test_message("chip %02X, channel %u", id, channel);
    silent->frames = FRAMES;
    silent->c4_rate = C4_RATE;
    silent->data = kiln_value_new(FRAMES * sizeof(int16_t), 0);
    kiln_list_set(&song->samples, 0, kiln_sample_new());
    kiln_list_append(&song->samples, silent);
    kiln_list_append(&edited->samples, KILN_REF(silent));
    kiln_song_own_instrument(song, 0)->sampling.sample = 1;
    kiln_song_own_instrument(song, 0)->type =
        kiln_song_channel(song, channel).group->instrument_type;
    KILN_TAKE(&edited->instruments, KILN_REF(song->instruments));

    kiln_auto(const KilnScore) before = kiln_score_new(song, NULL);

    kiln_stage_init(chip, before, TEST_RATE);
    kiln_voice_select(kiln_device_voice(chip->devices[0], channel), 0);
    kiln_voice_start(kiln_device_voice(chip->devices[0], channel), 48);
    kiln_device_tick(chip->devices[0]);

    g_autoptr(TestSound) start = test_chip_run(chip, 0.02);

    kiln_stage_set_score(chip, kiln_score_new(edited, before));
    kiln_device_tick(chip->devices[0]);

    g_autoptr(TestSound) sound = test_chip_run(chip, 0.15);

    g_assert_cmpfloat(test_level(sound, TEST_LEFT, 0.1, 0.15), <, -70);
}

static void test_moved_samples_end(void)
{
    static const uint16_t others[][2] = { { 0xA5, 7 }, { 0xA5, 13 }, { 0xAE, 18 },
                                          { 0xB2, 9 }, { 0xE0, 0 },  { 0xE0, 16 } };

    for (size_t i = 0; i < G_N_ELEMENTS(chips); i++)
        check_moved_sample(chips[i].chip, 0);
    for (size_t i = 0; i < G_N_ELEMENTS(others); i++)
        check_moved_sample(others[i][0], others[i][1]);
}

/* Without a sample instrument, C plays the first of the bank at its own rate. */
static void test_banks(void)
{
    kiln_auto(KilnSong) song = sine_song(0x9B, 0, "C-6 | | C#6", false);

    song->rules = KILN_RULES_STABLE;
    ((KilnSample *)kiln_list_own_item(&song->samples, 0))->legacy_rate = 12500;

    g_autoptr(TestSound) sound = test_play(song, 0, 0.4);

    test_assert_near(test_pitch(sound, 0.02, 0.2), 12500.0 / CYCLE, 0.01);
    g_assert_cmpfloat(test_level(sound, TEST_LEFT, 0.35, 0.4), <, -80);
}

static TestSound *play_sine(uint16_t chip, const char *rows, double seconds)
{
    kiln_auto(KilnSong) song = sine_song(chip, 0, rows, false);

    return test_play(song, 0, seconds);
}

static void test_snes_envelope(void)
{
    /* Attack 6 rises in a straight line for 260 ms. Sustain rate 16 loses a 256th every 2 ms. */
    g_autoptr(TestSound) attack = play_sine(0x87, "C-4 00 .. 2006", 0.4);
    g_autoptr(TestSound) sustain = play_sine(0x87, "C-4 00 .. 2310", 0.4);

    g_assert_cmpfloat_with_epsilon(level_at(attack, 0.132) - level_at(attack, 0.3), -6.02, 0.5);
    g_assert_cmpfloat_with_epsilon(level_at(sustain, 0.2) - level_at(sustain, 0.1),
                                   50 * 20 * log10(255.0 / 256), 0.25);
}

static void test_snes_echo(void)
{
    kiln_auto(KilnSong) song = sine_song(0x87, 0, "C-4 00 .. EC02", false);

    kiln_text_set(&((KilnChip *)kiln_list_own_item(&song->chips, 0))->flags,
                  "echo=true\nechoMask=1\nechoDelay=10\nechoVolL=64\nechoFeedback=32\n");

    g_autoptr(TestSound) sound = test_play(song, 0, 0.4);
    const double dry = level_at(sound, 0.02);

    /* Each step of the delay is 16 ms. */
    g_assert_cmpfloat(level_at(sound, 0.15), <, -70);
    g_assert_cmpfloat_with_epsilon(level_at(sound, 0.18) - dry, -6.1, 0.3);
    g_assert_cmpfloat_with_epsilon(level_at(sound, 0.34) - dry, -18.2, 0.3);
}

/* At its fastest, the 15-bit register comes round in 32767 frames. */
static void test_snes_noise(void)
{
    g_autoptr(TestSound) sound = play_sine(0x87, "C-4 00 .. 1101 1D1F", 1.2);
    const double period = 32767.0 / 32000;
    double same = 0, other = 0;

    for (uint32_t i = 0; i < 100; i++) {
        const double time = 0.05 + i * 0.001,
                     level = test_level(sound, TEST_LEFT, time, time + 0.001);

        same += fabs(test_level(sound, TEST_LEFT, time + period, time + period + 0.001) - level);
        other += fabs(test_level(sound, TEST_LEFT, time + period / 2, time + period / 2 + 0.001) -
                      level);
    }
    g_assert_cmpfloat(same, <, other / 4);
}

static void test_multipcm_envelope(void)
{
    kiln_auto(KilnSong) song = sine_song(0x92, 0, "C-4 00", false);
    KilnMultiPcm *tone = &kiln_song_own_instrument(song, 0)->multipcm;

    tone->decay_1 = 6;
    tone->decay_level = 4;

    g_autoptr(TestSound) sound = test_play(song, 0, 0.6);

    /* Rate 24 takes a 64th of 6 dB every 128 frames, down to 3 dB for each step of the level. */
    g_assert_cmpfloat_with_epsilon(
        level_at(sound, 0.03 + 64 * 128 * 224 / 1e7) - level_at(sound, 0.03), -6.02, 0.3);
    g_assert_cmpfloat_with_epsilon(level_at(sound, 0.55), -27.1 - 12.04, 0.3);
}

/* Four like poles, each of which moves by K/4096 of the way. */
static void test_es5506_filter(void)
{
    g_autoptr(TestSound) sound = play_sine(0xB1, "... .. .. 3100 4100 | C-4 00", 0.4);
    const double k = 1.0 / 16, turn = 2 * G_PI * C4 / 31250;

    g_assert_cmpfloat_with_epsilon(
        test_level(sound, TEST_LEFT, 0.2, 0.4),
        SINE_DB + 40 * log10(k * k / (1 - 2 * (1 - k) * cos(turn) + (1 - k) * (1 - k))), 0.2);
}

/* Each way of writing K1 = 1000 and K2 = 1000 gives the same filter. */
static void test_es5506_effects(void)
{
    g_autoptr(TestSound) whole = play_sine(0xB1, "... .. .. 3100 4100 | C-4 00", 0.3);
    g_autoptr(TestSound) bytes = play_sine(0xB1, "... .. .. 1400 1510 1600 1710 | C-4 00", 0.3);

    g_assert_cmpfloat_with_epsilon(test_level(bytes, TEST_LEFT, 0.2, 0.3),
                                   test_level(whole, TEST_LEFT, 0.2, 0.3), 0.01);
}

/* DMA brings a word for each line of 228 clocks, and no more. */
static void test_amiga_limit(void)
{
    g_autoptr(TestSound) sound = play_sine(0x81, "C-6 00", 0.3);

    test_assert_near(test_pitch(sound, 0.05, 0.3), KILN_NTSC / 114 / CYCLE, 0.002);
}

/* The echo is 6 frames longer than its setting, and the dry sound 46 frames late on the left. */
static void test_qsound_echo(void)
{
    g_autoptr(TestSound) plain = play_sine(0xE0, "C-4 00 .. 1200 8000 EC01", 0.1);
    g_autoptr(TestSound) echoed = play_sine(0xE0, "C-4 00 .. 1200 8000 EC01 1140 33E8", 0.1);
    const double delay = 1006 * 2496 / 6e7;

    g_assert_cmpfloat_with_epsilon(level_at(plain, 0.0103), SINE_DB, 0.3);
    g_assert_cmpfloat(level_at(plain, 0.0103 + delay), <, -30);
    g_assert_cmpfloat_with_epsilon(level_at(echoed, 0.0103 + delay), SINE_DB - 6.02, 0.3);
}

/* A wave has 128 steps, and so has its envelope, which ends the note if it runs only once. */
static void test_x1_010_wave(void)
{
    g_autoptr(TestChip) chip = test_chip_new(0xB0, "");

    for (uint32_t step = 0; step < 128; step++) {
        kiln_device_write(chip->devices[0], 0x800 + step, 0xFF);
        kiln_device_write(chip->devices[0], 0x1000 + step, step < 64 ? 64 : -64);
    }
    test_chip_write(chip, "3=08 4=10 5=10 0=7");

    g_autoptr(TestSound) sound = test_chip_run(chip, 0.45);
    const double length = 128.0 * 1024 / 16 / 31250;

    test_assert_near(test_pitch(sound, 0.05, 0.25), 31250.0 * 2 / 128, 0.002);
    g_assert_cmpfloat_with_epsilon(level_at(sound, length - 0.01), 20 * log10(4 * 15.0 / 256 / 2),
                                   0.3);
    g_assert_cmpfloat(level_at(sound, length + 0.15), <, -80);
}

/* Its tables are not written while skipping, and must be there once it is heard. */
static void test_x1_010_wave_after_seeking(void)
{
    kiln_auto(KilnSong) song = test_song_new(0xB0);

    test_song_add_instrument(song, KILN_TYPE_X1_010);
    test_song_write(song, 0, 0, "A-4 00 | ... .. 08");

    g_autoptr(TestSound) whole = test_play(song, 0, 0.4), late = test_play(song, 2, 0.2);

    g_assert_cmpfloat(test_level(late, TEST_LEFT, 0.1, 0.2), >, -40);
    g_assert_cmpfloat_with_epsilon(test_level(late, TEST_LEFT, 0.1, 0.2),
                                   test_level(whole, TEST_LEFT, 0.3, 0.4), 0.1);
}

/* Blocks that were decoded ahead serve only where they give what decoding would. */
static void test_known_brr_blocks(void)
{
    enum { BLOCKS = 8, LENGTH = BLOCKS * KILN_BRR_FRAMES, READ = 5 * LENGTH };
    uint8_t bytes[BLOCKS * KILN_BRR_BYTES];
    const KilnRom rom = { bytes, sizeof bytes };
    KilnBrrBlock known[BLOCKS];
    KilnBrr state = { 0 };
    float decoded[READ], recalled[READ];
    uint32_t seed = 1;

    for (size_t i = 0; i < sizeof bytes; i++)
        bytes[i] = (uint8_t)(kiln_noise_next(&seed) >> 24);
    for (size_t i = 0; i < BLOCKS; i++) {
        bytes[i * KILN_BRR_BYTES] = (uint8_t)(0x60 | (i + 2) % 4 << 2);
        kiln_brr_learn_block(&state, &bytes[i * KILN_BRR_BYTES], &known[i]);
    }

    KilnReader plain = kiln_reader_cycle(KILN_FRAMES_BRR, LENGTH);

    kiln_reader_start(&plain);

    KilnReader quick = plain;

    quick.known = known;
    kiln_reader_read(&plain, rom, decoded, READ);
    kiln_reader_read(&quick, rom, recalled, READ);
    g_assert_cmpfloat(decoded[0], !=, decoded[LENGTH]);
    g_assert_false(kiln_bytes_differ(decoded, recalled, sizeof decoded));
}

static void test_skipping_is_reading(void)
{
    enum { FAR = 700, NEAR = 40 };
    uint8_t bytes[256];
    const KilnRom rom = { bytes, sizeof bytes };
    uint32_t seed = 1;

    kiln_reader_prepare();
    for (size_t i = 0; i < sizeof bytes; i++)
        bytes[i] = (uint8_t)(kiln_noise_next(&seed) >> 24);
    for (KilnFrameFormat format = 0; format < KILN_FRAMES_BRR; format++) {
        for (KilnRepeat repeat = 0;
             repeat <= (format == KILN_FRAMES_ADPCM ? KILN_ROUND : KILN_THEN_BACKWARD); repeat++) {
            for (uint32_t count = 0; count < FAR; count += 37) {
                KilnReader reader = { format, 3, 5, 90, repeat, 21, 90, .step = kiln_vox_step };
                float read[FAR + NEAR], after[NEAR];

                kiln_reader_start(&reader);

                KilnReader skipper = reader;

                kiln_reader_read(&reader, rom, read, count + NEAR);
                kiln_reader_skip(&skipper, count);
                kiln_reader_read(&skipper, rom, after, NEAR);
                for (uint32_t i = 0; i < NEAR; i++)
                    g_assert_cmpfloat(after[i], ==, read[count + i]);
            }
        }
    }
}

/* A loop that starts on a whole clock is as long as the clocks that it takes, rounded up. */
static void test_restarting_loop(void)
{
    kiln_auto(KilnSong) song = sine_song(0x9B, 0, "C-4 00 | ... .. .. 20FD", false);

    ((KilnSample *)kiln_list_own_item(&song->samples, 0))->loop_end = CYCLE;

    g_autoptr(TestSound) sound = test_play(song, 0, 0.4);

    test_assert_near(test_pitch(sound, 0.15, 0.4), 31250 / ceil(CYCLE * 256.0 / 0xFD), 0.0005);
}

static void test_previews_are_as_loud_as_others(void)
{
    static const struct {
        uint16_t chip;
        int32_t macro;
        double level;
    } cases[] = { { 0x92, 127, -3.0 }, { 0xB1, 64, -9.1 }, { 0xB1, 0xDFF, -15.1 } };

    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        kiln_auto(KilnSong) song = sine_song(cases[i].chip, 0, "C-4 00", false);
        KilnMacro *volume = kiln_macro_new();

        volume->length = 1;
        volume->values[0] = cases[i].macro;
        KILN_TAKE(&kiln_song_own_instrument(song, 0)->macros[KILN_MACRO_VOLUME], volume);
        kiln_list_set(&song->chips, 0,
                      kiln_stand_in_chip(kiln_chip_info_find(cases[i].chip), song->instruments[0]));

        g_autoptr(TestSound) sound = test_play(song, 0, 0.2);

        g_assert_cmpfloat_with_epsilon(level_at(sound, 0.15), cases[i].level, 0.3);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/sample-chips/registers", test_registers);
    g_test_add_func("/sample-chips/notes", test_notes);
    g_test_add_func("/sample-chips/seeking", test_seeking_keeps_the_place);
    g_test_add_func("/sample-chips/moved-samples", test_moved_samples_end);
    g_test_add_func("/sample-chips/banks", test_banks);
    g_test_add_func("/sample-chips/snes-envelope", test_snes_envelope);
    g_test_add_func("/sample-chips/snes-echo", test_snes_echo);
    g_test_add_func("/sample-chips/snes-noise", test_snes_noise);
    g_test_add_func("/sample-chips/multipcm-envelope", test_multipcm_envelope);
    g_test_add_func("/sample-chips/es5506-filter", test_es5506_filter);
    g_test_add_func("/sample-chips/es5506-effects", test_es5506_effects);
    g_test_add_func("/sample-chips/amiga-limit", test_amiga_limit);
    g_test_add_func("/sample-chips/qsound-echo", test_qsound_echo);
    g_test_add_func("/sample-chips/x1-010-wave", test_x1_010_wave);
    g_test_add_func("/sample-chips/x1-010-seeking", test_x1_010_wave_after_seeking);
    g_test_add_func("/sample-chips/known-brr-blocks", test_known_brr_blocks);
    g_test_add_func("/sample-chips/skipping", test_skipping_is_reading);
    g_test_add_func("/sample-chips/restarting-loop", test_restarting_loop);
    g_test_add_func("/sample-chips/previews", test_previews_are_as_loud_as_others);
    return g_test_run();
}
