/* The SID family and the other synthesizers, against their data sheets and manuals. */
#include "core/chip/sid/envelope.h"
#include "core/chip/sid/waves.h"
#include "core/chip/sid3/special.h"
#include "tests/support/files.h"
#include "tests/support/measure.h"
#include "tests/support/song.h"

#include <math.h>

enum { SILENT = -80, SID_8580 = 0x07, SID_6581 = 0x47, SID2 = 0xF0, SID3 = 0xF5 };
enum { SOUND_UNIT = 0xB5, MSM5232 = 0xBC, POWERNOISE = 0xD4, BIFURCATOR = 0xD9 };

static const double C64_CLOCK = 1022727;

static double fresh_level(uint16_t id, const char *flags, const char *writes)
{
    g_autoptr(TestChip) chip = test_chip_new(id, flags);

    return test_chip_level(chip, writes);
}

static void test_sid_pitch_and_volume(void)
{
    static const uint16_t ids[] = { SID_8580, SID_6581, SID2 };

    for (size_t i = 0; i < G_N_ELEMENTS(ids); i++) {
        g_autoptr(TestChip) chip = test_chip_new(ids[i], "");

        test_assert_near(test_chip_pitch(chip, "0=D6 1=1C 6=F0 4=21"),
                         0x1CD6 * C64_CLOCK / (1 << 24), 0.001);
        g_assert_cmpfloat(test_chip_level(chip, "4=20"), <, SILENT);
    }
    g_assert_cmpfloat_with_epsilon(fresh_level(SID_8580, "", "1=1C 6=F0 4=21 18=05"),
                                   fresh_level(SID_8580, "", "1=1C 6=F0 4=21") - 9.54, 0.3);
    g_assert_cmpfloat_with_epsilon(fresh_level(SID2, "", "1=1C 6=F0 4=21 3=50"),
                                   fresh_level(SID2, "", "1=1C 6=F0 4=21") - 9.54, 0.1);
}

static double cycles_until(KilnSidEnvelope *envelope, uint8_t level)
{
    const uint64_t start = envelope->time;

    while (envelope->level != level)
        kiln_sid_envelope_run(envelope,
                              envelope->time + MIN(kiln_sid_envelope_calm(envelope), 1000U) + 1);
    return (double)(envelope->time - start);
}

static void test_sid_envelope_times(void)
{
    static const double milliseconds[] = { 2,   8,   16,  24,  38,   56,   68,   80,
                                           100, 250, 500, 800, 1000, 3000, 5000, 8000 };

    for (uint8_t rate = 1; rate < 16; rate++) {
        KilnSidEnvelope envelope = { .settings = { rate, rate }, KILN_SID_RELEASE, .asleep = true };

        kiln_sid_envelope_gate(&envelope, true);

        const double attack = cycles_until(&envelope, 255), decay = cycles_until(&envelope, 0);

        test_assert_near(attack / 1000, milliseconds[rate], 0.025);
        test_assert_near(decay / 1000, 3 * milliseconds[rate], 0.025);
    }
}

static void test_sid_envelope_quirks(void)
{
    for (int32_t prompt = 0; prompt < 2; prompt++) {
        KilnSidEnvelope envelope = {
            .prompt = prompt, { 0, 0, 8, 15 }, KILN_SID_RELEASE, .asleep = true
        };

        /* The counter is past the attack's period, and must go round. */
        kiln_sid_envelope_run(&envelope, 100);
        kiln_sid_envelope_gate(&envelope, true);

        const double delay = cycles_until(&envelope, 1);

        g_assert_cmpfloat_with_epsilon(delay, prompt ? 9 : 32767 - 100 + 9, 3);
        kiln_sid_envelope_run(&envelope, 100000);
        g_assert_cmpuint(envelope.level, ==, 0x88);
        /* A higher sustain level is never reached. */
        envelope.settings[KILN_SID_SUSTAIN] = 9;
        kiln_sid_envelope_run(&envelope, 200000);
        g_assert_cmpuint(envelope.level, ==, 0);
    }
}

static void test_sid_waveforms(void)
{
    const KilnSidWaves *old = kiln_sid_waves(KILN_SID_6581), *new = kiln_sid_waves(KILN_SID_8580);
    const uint32_t mixed = KILN_SID_SAW | KILN_SID_TRIANGLE;
    const double pulse = fresh_level(SID_8580, "", "1=1C 3=08 6=F0 4=41");

    /* A saw has a third of a square's power, and a pulse of an eighth has seven sixteenths. */
    g_assert_cmpfloat_with_epsilon(fresh_level(SID_8580, "", "1=1C 6=F0 4=21"), pulse - 4.77, 0.3);
    g_assert_cmpfloat_with_epsilon(fresh_level(SID_8580, "", "1=1C 3=02 6=F0 4=41"), pulse - 3.59,
                                   0.3);
    /* Combining only pulls bits low, and far more of them on the 6581. */
    for (uint32_t step = 0; step < KILN_SID_STEPS; step++)
        g_assert_cmphex(new->codes[KILN_SID_SAW | KILN_SID_PULSE][step] & ~step, ==, 0);
    g_assert_cmpuint(old->sums[mixed][KILN_SID_STEPS], >, 0);
    g_assert_cmpuint(old->sums[mixed][KILN_SID_STEPS], <, new->sums[mixed][KILN_SID_STEPS] / 2);
    /* The 6581's converter steps back at its top bit. */
    g_assert_cmpuint(old->levels[0x800], <, old->levels[0x7FF]);
    g_assert_cmpuint(new->levels[0x800], >, new->levels[0x7FF]);
}

static void test_sid_noise_locks(void)
{
    g_autoptr(TestChip) chip = test_chip_new(SID_8580, "");

    g_assert_cmpfloat(test_chip_level(chip, "1=40 6=F0 4=81"), >, -30);
    test_chip_level(chip, "4=A1");
    g_assert_cmpfloat(test_chip_level(chip, "4=81"), <, SILENT);
    g_assert_cmpfloat(test_chip_level(chip, "4=89 4=81"), >, -30);
}

static void test_sid_sync(void)
{
    g_autoptr(TestChip) chip = test_chip_new(SID_8580, "");

    /* The first voice follows the third. */
    test_assert_near(test_chip_pitch(chip, "1=1C F=18 6=F0 4=23"), 0x1800 * C64_CLOCK / (1 << 24),
                     0.002);
}

static void test_sid_filters(void)
{
    /* Triangles of 2 kHz and 4 kHz, far above the lowest cutoffs, lose 12 dB an octave. */
    g_assert_cmpfloat_with_epsilon(
        fresh_level(SID_8580, "", "1=FF 6=F0 4=11 16=08 17=01 18=1F"),
        fresh_level(SID_8580, "", "1=80 6=F0 4=11 16=08 17=01 18=1F") - 12, 1);
    g_assert_cmpfloat_with_epsilon(fresh_level(SID_6581, "", "1=FF 6=F0 4=11 17=01 18=1F"),
                                   fresh_level(SID_6581, "", "1=80 6=F0 4=11 17=01 18=1F") - 12, 2);
    /* Near its cutoff, the 8580's full resonance is worth 11 dB. */
    g_assert_cmpfloat_with_epsilon(
        fresh_level(SID_8580, "", "1=40 6=F0 4=11 16=11 15=2 17=F1 18=2F"),
        fresh_level(SID_8580, "", "1=40 6=F0 4=11 16=11 15=2 17=01 18=2F") + 11.3, 0.5);
    g_assert_cmpfloat(fresh_level(SID_8580, "", "F=40 14=F0 12=11 18=8F"), <, SILENT);
}

/* Its envelope reset makes the tick before a note silent, unless an effect forbids that. */
static void test_sid_prepares_for_notes(void)
{
    for (int32_t kept = 0; kept < 2; kept++) {
        kiln_auto(KilnSong) song = test_song_new(SID_8580);

        test_song_add_instrument(song, KILN_TYPE_C64)->c64.sustain = 15;
        test_song_write(song, 2, 0, kept ? "A-4 00 .. 1A01 | | A-4" : "A-4 00 | | A-4");

        g_autoptr(TestSound) sound = test_play(song, 0, 0.3);

        test_assert_near(test_pitch(sound, 0.08, 0.16), 440.0, 0.01);
        g_assert_true((fabs(test_pitch(sound, 0.17, 0.199) - 440) < 10) == kept);
    }
}

static void test_sid3(void)
{
    g_autoptr(TestChip) chip = test_chip_new(SID3, "");

    test_assert_near(test_chip_pitch(chip, "32=FF D=FF 3=FF 6=10 A=08 0=01"),
                     1e6 * 0x80000 / (1 << 30), 0.001);

    const double sine = test_chip_level(chip, "");

    /* At its cutoff, in fifths of a hertz, a low pass without resonance is 3 dB down. */
    g_assert_cmpfloat_with_epsilon(test_chip_level(chip, "12=09 13=89 17=FF 11=39"), sine - 3, 0.2);
    g_assert_cmpfloat(test_chip_level(chip, "0=00"), <, SILENT);

    /* An attack of 64 takes 640 squared microseconds, and is linear. */
    test_chip_write(chip, "11=00 1=40 0=01");

    g_autoptr(TestSound) sound = test_chip_run(chip, 0.3);

    g_assert_cmpfloat_with_epsilon(test_level(sound, TEST_LEFT, 0.18, 0.23), sine - 6, 0.4);
    g_assert_cmpuint(kiln_sid3_special_wave(1)[3 << (KILN_SID3_SPECIAL_BITS - 2)], ==, 0x7FFF);
    g_assert_cmpuint(kiln_sid3_special_wave(2)[3 << (KILN_SID3_SPECIAL_BITS - 2)], ==, 0xFFFE);
}

/* It grows with the square of its register: at 80 it bends a sine by 5 radians, into noise. */
static void test_sid3_feedback(void)
{
    g_autoptr(TestChip) chip = test_chip_new(SID3, "");
    const double note = 1e6 * 0x80000 / (1 << 30);

    test_assert_near(test_chip_pitch(chip, "32=FF D=FF 3=FF 6=10 A=08 3E=20 0=01"), note, 0.001);
    g_assert_cmpfloat(test_chip_pitch(chip, "3E=80"), >, 2 * note);
}

/* A volume that is set while the macro runs waits for a step of it, even across a note. */
static void test_level_outlasts_note(void)
{
    static const uint16_t chips[][2] = {
        { SID2, KILN_TYPE_SID2 },
        { SID3, KILN_TYPE_SID3 },
        { POWERNOISE, KILN_TYPE_POWERNOISE },
    };

    for (size_t i = 0; i < G_N_ELEMENTS(chips); i++) {
        kiln_auto(KilnSong) song = test_song_new(chips[i][0]);

        test_set_macro(test_song_add_instrument(song, chips[i][1]), KILN_MACRO_VOLUME,
                       TEST_STEPS(0))
            ->loop = 0;
        test_song_add_instrument(song, chips[i][1]);
        test_song_write(song, 0, 0, "A-4 00 | A-4 01 0E | | A-4 01 0D");

        g_autoptr(TestSound) sound = test_play(song, 0, 0.4);

        g_assert_cmpfloat(test_level(sound, TEST_LEFT, 0.12, 0.28), <, SILENT);
        g_assert_cmpfloat(test_level(sound, TEST_LEFT, 0.31, 0.35), >, -60);
    }
}

static void test_sound_unit(void)
{
    g_autoptr(TestChip) chip = test_chip_new(SOUND_UNIT, "");

    test_assert_near(test_chip_pitch(chip, "1=20 4=02 2=7F"), 309000.0 * 0x2000 / (1 << 22), 0.001);

    const double full = test_chip_level(chip, "");

    g_assert_cmpfloat_with_epsilon(test_chip_level(chip, "2=40"), full - 5.95, 0.1);
    g_assert_cmpfloat(test_chip_level(chip, "3=7F"), <, SILENT);
    /* The reset timer counts samples. */
    test_assert_near(test_chip_pitch(chip, "3=00 4=03 1=10 1E=E8 1F=03 5=08"), 309.0, 0.002);
    /* A volume sweep of one step in 256 samples stops at its bound. */
    g_assert_cmpfloat_with_epsilon(test_chip_level(chip, "1=20 4=02 2=7F 15=01 16=01 17=20 5=20"),
                                   full - 11.97, 0.1);
}

/* A sine of 604 Hz. The corner is at 309 kHz / 2π for a cutoff of 65536, and Q is 1. */
static void test_sound_unit_filter(void)
{
    const double plain = fresh_level(SOUND_UNIT, "", "1=20 2=7F 4=02");

    g_assert_cmpfloat_with_epsilon(fresh_level(SOUND_UNIT, "", "1=20 2=7F 4=82 6=24 7=03"), plain,
                                   0.3);
    g_assert_cmpfloat_with_epsilon(fresh_level(SOUND_UNIT, "", "1=20 2=40 4=82 6=24 7=03 9=90"),
                                   plain - 5.95 + 7.18, 0.4);
    g_assert_cmpfloat_with_epsilon(fresh_level(SOUND_UNIT, "", "1=20 2=7F 4=22 7=90"), plain, 0.1);
    g_assert_cmpfloat(fresh_level(SOUND_UNIT, "", "1=20 2=7F 4=42 7=90"), <, plain - 25);
}

static void test_sound_unit_echo(void)
{
    g_autoptr(TestChip) chip =
        test_chip_new(SOUND_UNIT, "echo=true\nechoDelay=63\nechoResolution=3\nechoVol=127\n");

    /* 4096 frames at a quarter of 77250 Hz come back after 212 ms. */
    test_chip_write(chip, "1=20 4=02 2=7F");

    g_autoptr(TestSound) note = test_chip_run(chip, 0.05);

    test_chip_write(chip, "2=00");

    g_autoptr(TestSound) rest = test_chip_run(chip, 0.3);

    g_assert_cmpfloat(test_level(rest, TEST_LEFT, 0.1, 0.155), <, SILENT);
    g_assert_cmpfloat_with_epsilon(test_level(rest, TEST_LEFT, 0.17, 0.21),
                                   test_level(note, TEST_LEFT, 0.01, 0.05) - 6, 0.5);
}

static void test_msm5232(void)
{
    g_autoptr(TestChip) chip = test_chip_new(MSM5232, "");

    /* Pitch 21 is the data sheet's A of 440 Hz on the 8'. */
    test_assert_near(test_chip_pitch(chip, "C=32 0=A1"), 440.0, 0.001);
    test_assert_near(test_chip_pitch(chip, "C=31"), 220.0, 0.001);
    test_assert_near(test_chip_pitch(chip, "C=38"), 1760.0, 0.001);

    /* Decay 3 discharges 390 nF through 230 kΩ: 9.7 dB in a tenth of a second. */
    test_chip_write(chip, "A=03 C=22 0=A1");

    g_autoptr(TestSound) sound = test_chip_run(chip, 0.3);

    g_assert_cmpfloat_with_epsilon(test_level(sound, TEST_LEFT, 0.2, 0.25),
                                   test_level(sound, TEST_LEFT, 0.1, 0.15) - 9.68, 0.2);

    const double full = test_chip_level(chip, "C=02 10=7F");

    g_assert_cmpfloat_with_epsilon(test_chip_level(chip, "10=20"), full - 11.97, 0.1);
}

/* Its slides count the song's slide speed twice: 0108 is a semitone a tick. */
static void test_msm5232_slide(void)
{
    kiln_auto(KilnSong) song = test_song_new(MSM5232);

    test_song_add_instrument(song, KILN_TYPE_MSM5232);
    test_song_write(song, 0, 0, "A-3 00 .. 1002 | | ... .. .. 0108 | | ... .. .. 0100");

    g_autoptr(TestSound) sound = test_play(song, 0, 0.6);

    test_assert_near(test_pitch(sound, 0.05, 0.2), 440.0, 0.002);
    test_assert_near(test_pitch(sound, 0.45, 0.6), 880.0, 0.002);
}

static void test_powernoise(void)
{
    g_autoptr(TestChip) chip = test_chip_new(POWERNOISE, "");

    /* Tap 15 alone turns the register round in 16 steps, here of 1024 counts at 8 MHz. */
    test_assert_near(test_chip_pitch(chip, "4=FF 5=00 6=F0 2=00 3=0C 1=80"), 8e6 / 1024 / 16,
                     0.001);
    test_assert_near(test_chip_pitch(chip, "3=1C"), 8e6 / 2048 / 16, 0.001);

    const double full = test_chip_level(chip, "");

    g_assert_cmpfloat_with_epsilon(test_chip_level(chip, "7=5F"), full - 9.54, 0.1);
    /* A slope of 32 steps up and 32 down. */
    test_assert_near(test_chip_pitch(chip, "1=00 1C=1F 1D=1F 1E=44 1B=0F 19=F1"), 8e6 / 256 / 64,
                     0.001);
}

static void test_bifurcator(void)
{
    g_autoptr(TestChip) chip = test_chip_new(BIFURCATOR, "");

    /* With r at 3.2 the map has two values, and under 3 it settles on one. */
    test_assert_near(test_chip_pitch(chip, "2=99 3=99 5=04 6=FF"), 62500.0 / 64 / 2, 0.001);
    g_assert_cmpfloat(test_chip_level(chip, "3=40"), <, SILENT);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/sid/pitch-and-volume", test_sid_pitch_and_volume);
    g_test_add_func("/sid/envelope-times", test_sid_envelope_times);
    g_test_add_func("/sid/envelope-quirks", test_sid_envelope_quirks);
    g_test_add_func("/sid/waveforms", test_sid_waveforms);
    g_test_add_func("/sid/noise-locks", test_sid_noise_locks);
    g_test_add_func("/sid/sync", test_sid_sync);
    g_test_add_func("/sid/filters", test_sid_filters);
    g_test_add_func("/sid/prepares-for-notes", test_sid_prepares_for_notes);
    g_test_add_func("/sid3/pitch-filter-and-attack", test_sid3);
    g_test_add_func("/sid3/feedback", test_sid3_feedback);
    g_test_add_func("/synths/level-outlasts-note", test_level_outlasts_note);
    g_test_add_func("/sound-unit/pitch-volume-and-timers", test_sound_unit);
    g_test_add_func("/sound-unit/filter", test_sound_unit_filter);
    g_test_add_func("/sound-unit/echo", test_sound_unit_echo);
    g_test_add_func("/msm5232/pitch-and-envelope", test_msm5232);
    g_test_add_func("/msm5232/slide", test_msm5232_slide);
    g_test_add_func("/powernoise/pitch-and-volume", test_powernoise);
    g_test_add_func("/bifurcator/periods", test_bifurcator);
    return g_test_run();
}
