/* The OPM, OPZ, OPL, OPLL and ESFM, against the figures in their manuals. */
#include "core/chip/copy.h"
#include "tests/support/measure.h"
#include "tests/support/song.h"

#include <math.h>

enum { OPM = 0x82, OPZ = 0x98, OPL = 0x8F, OPL2 = 0x90, OPL3 = 0x91, OPL4 = 0xAE };
enum { OPN2 = 0x83, OPLL = 0x89, VRC7 = 0x9D, ESFM = 0xD1, SILENT = -100 };

static const double OPM_RATE = 3579545.0 / 64, OPL_RATE = 3579545.0 / 72;
/* That of F-number 0x244 in block 4. */
static const double OPL_PITCH = 0x244 * 16 * 3579545.0 / 72 / (1 << 20);

#define assert_decibels(value, expected) g_assert_cmpfloat_with_epsilon(value, expected, 0.2)

/* One operator of the first channel as a sine near 440 Hz, not yet keyed. */
static TestChip *sine_new(uint16_t id)
{
    TestChip *chip = test_chip_new(id, "");

    if (id == OPM || id == OPZ)
        test_chip_write(chip, "20=C7 58=01 98=1F F8=0F 28=4A");
    else if (id == OPLL || id == VRC7)
        test_chip_write(chip, "01=21 02=3F 05=F0 07=0F 10=22");
    else if (id == OPN2)
        test_chip_write(chip, "B0=07 3C=01 5C=1F 8C=0F A4=24 A0=3B");
    else if (id == ESFM)
        test_chip_write(chip, "18=21 1A=F0 1B=0F 1C=44 1D=12 1E=30 1F=E0");
    else
        test_chip_write(chip, "23=21 63=F0 83=0F C0=30 A0=44");
    return chip;
}

/* How many decibels a second the sound loses. */
static double fall(TestChip *chip, const char *writes)
{
    test_chip_write(chip, writes);

    g_autoptr(TestSound) sound = test_chip_run(chip, 0.7);

    return (test_level(sound, TEST_LEFT, 0.1, 0.2) - test_level(sound, TEST_LEFT, 0.6, 0.7)) / 0.5;
}

static void test_opm_pitch(void)
{
    g_autoptr(TestChip) chip = sine_new(OPM);

    test_assert_near(test_chip_pitch(chip, "08=40"), 440, 0.0003);
    test_assert_near(test_chip_pitch(chip, "30=80"), 440 * exp2(0.5 / 12), 0.0005);
    /* The note codes have a gap after every third. */
    test_assert_near(test_chip_pitch(chip, "30=00 28=4C"), 440 * exp2(1.0 / 12), 0.0005);
    test_assert_near(test_chip_pitch(chip, "28=3A 58=03"), 660, 0.0005);
    test_assert_near(test_chip_pitch(chip, "58=01 D8=40"), 220 * 1.41, 0.004);
    test_assert_near(test_chip_pitch(chip, "D8=80"), 220 * 1.57, 0.004);
    test_assert_near(test_chip_pitch(chip, "D8=C0"), 220 * 1.73, 0.004);
}

static void test_opm_levels(void)
{
    g_autoptr(TestChip) chip = sine_new(OPM);
    const double full = test_chip_level(chip, "08=40");

    assert_decibels(full, -15.1);
    assert_decibels(test_chip_level(chip, "78=20"), full - 24.08);
    g_assert_cmpfloat(test_chip_level(chip, "78=00 20=87"), <, SILENT);
    /* Rate 2 * 9 + 2 moves 0.094 dB once in 128 steps of three samples. */
    test_assert_near(fall(chip, "20=47 F8=FF B8=09 08=00 08=40"), 0.0941 * OPM_RATE / 3 / 128,
                     0.02);
}

static void test_opm_lfo(void)
{
    g_autoptr(TestChip) chip = sine_new(OPM);
    const double full = test_chip_level(chip, "08=40");

    /* While it is reset, the square stands at its top: 23.9 dB, or 100 cents at depth 5. */
    assert_decibels(test_chip_level(chip, "1B=01 B8=80 38=01"), full - 23.8);
    test_assert_near(test_chip_pitch(chip, "38=50"), 440 * exp2(1.0 / 12), 0.002);
    /* Speed B0 is 1.707 Hz, so the square falls after 0.293 s. */
    test_chip_write(chip, "38=01 18=B0 01=00");

    g_autoptr(TestSound) sound = test_chip_run(chip, 0.6);

    assert_decibels(test_level(sound, TEST_LEFT, 0.2, 0.29), full - 23.8);
    assert_decibels(test_level(sound, TEST_LEFT, 0.296, 0.58), full);
}

static void test_opm_noise(void)
{
    g_autoptr(TestChip) chip = test_chip_new(OPM, "");

    /* It changes sides on half of its steps, which take 32 - n half samples. */
    test_chip_write(chip, "27=C7 9F=1F FF=0F 08=47");
    test_assert_near(test_chip_pitch(chip, "0F=80"), OPM_RATE / 16 / 4, 0.1);
    test_assert_near(test_chip_pitch(chip, "0F=90"), OPM_RATE / 8 / 4, 0.1);

    const double full = test_chip_level(chip, "");

    assert_decibels(test_chip_level(chip, "7F=40"), full - 6.03);
}

static void test_opz(void)
{
    g_autoptr(TestChip) chip = sine_new(OPZ);
    const double full = test_chip_level(chip, "08=40");

    test_assert_near(test_chip_pitch(chip, "58=88"), 440 * 1.5, 0.0005);
    /* A fixed pitch is in hertz, times a power of two. */
    test_assert_near(test_chip_pitch(chip, "98=3F 58=26 58=84"), 4 * 0x64, 0.001);
    /* The mean of sin^4 is 3/8, against 1/2. */
    assert_decibels(test_chip_level(chip, "58=90"), full + 10 * log10(0.75));
    assert_decibels(test_chip_level(chip, "58=80 B8=1F F8=8F 08=00 08=40"), full - 24.08);
    assert_decibels(test_chip_level(chip, "D8=60"), full - 12.04);
    /* A glide takes 256 samples for 0.094 dB. */
    test_assert_near(fall(chip, "00=FF 78=FF"), 0.0941 * OPM_RATE / 256, 0.03);
    /* Reverb 4 is rate 2 * 9 + 2. */
    test_assert_near(fall(chip, "78=00 D8=24 F8=0F 08=00 08=40 08=00"), 0.0941 * OPM_RATE / 3 / 128,
                     0.05);
}

static void test_opl_pitch_and_levels(void)
{
    g_autoptr(TestChip) chip = sine_new(OPL2);
    const double full = test_chip_level(chip, "B0=32");

    assert_decibels(full, -21.1);
    test_assert_near(test_chip_pitch(chip, ""), OPL_PITCH, 0.0002);
    test_assert_near(test_chip_pitch(chip, "23=20"), OPL_PITCH / 2, 0.0002);
    test_assert_near(test_chip_pitch(chip, "23=2B"), OPL_PITCH * 10, 0.0002);
    assert_decibels(test_chip_level(chip, "23=21 43=20"), full - 24.08);
    /* The manual's table has 9.75 dB for this block and F-number, at 3 dB an octave. */
    assert_decibels(test_chip_level(chip, "43=40"), full - 9.75);
    assert_decibels(test_chip_level(chip, "43=C0"), full - 19.5);
    assert_decibels(test_chip_level(chip, "43=00 63=FF 83=4F B0=12 B0=32"), full - 12.04);
    /* Without the hold it goes on at the release rate: 4 * 3 + 2 takes 6.55 s for 96 dB. */
    test_assert_near(fall(chip, "23=01 83=03 B0=12 B0=32"), 96 / 6.546, 0.08);
    g_assert_cmpfloat(test_chip_level(chip, "83=0F B0=12"), <, SILENT);
}

static void test_opl_waves(void)
{
    /* Each wave's power against the sine's, without what it has of DC. */
    const double powers[] = { 1,
                              0.5 - 2 / G_PI / G_PI,
                              1 - 8 / G_PI / G_PI,
                              0.5 - 2 / G_PI / G_PI,
                              0.5,
                              0.5 - 2 / G_PI / G_PI,
                              2,
                              2 / (32 * G_LN2) };
    g_autoptr(TestChip) opl3 = sine_new(OPL3);
    g_autoptr(TestChip) opl = sine_new(OPL);
    const double full = test_chip_level(opl3, "B0=2A");

    for (uint32_t wave = 0; wave < G_N_ELEMENTS(powers); wave++) {
        g_autofree char *writes = g_strdup_printf("E3=%u", wave);

        g_assert_cmpfloat_with_epsilon(test_chip_level(opl3, writes),
                                       full + 10 * log10(powers[wave]), 0.4);
    }
    assert_decibels(test_chip_level(opl, "01=20 E3=02 B0=32"), full);
}

static void test_opl_tremolo(void)
{
    g_autoptr(TestChip) chip = sine_new(OPL2);

    /* 4.8 dB at 3.7 Hz. */
    test_chip_write(chip, "BD=80 23=A5 B0=32");

    g_autoptr(TestSound) sound = test_chip_run(chip, 0.3);

    g_assert_cmpfloat_with_epsilon(test_level(sound, TEST_LEFT, 0.266, 0.274) -
                                       test_level(sound, TEST_LEFT, 0.131, 0.139),
                                   4.8, 0.3);
}

static void test_opl3_pairs(void)
{
    g_autoptr(TestChip) chip = sine_new(OPL3);
    const double full = test_chip_level(chip, "B0=32");

    /* Paired, operator 2 is heard only in (1>2)+(3>4), and by the second channel's sides. */
    g_assert_cmpfloat(test_chip_level(chip, "104=01 C3=30"), <, SILENT);
    assert_decibels(test_chip_level(chip, "C3=31"), full);
    g_assert_cmpfloat(test_chip_level(chip, "C3=21"), <, SILENT);
    /* Operator 4 takes the first channel's pitch and key. */
    test_assert_near(test_chip_pitch(chip, "C0=31 C3=31 43=3F 2B=22 6B=F0 8B=0F B0=12 A0=44 B0=32"),
                     2 * OPL_PITCH, 0.0002);
}

static void test_opl_drums(void)
{
    g_autoptr(TestChip) chip = sine_new(OPL2);
    const double full = test_chip_level(chip, "B0=32");

    /* The tom is a plain operator at twice the level. */
    test_chip_write(chip, "B0=12 32=21 72=F0 92=0F A8=44 B8=12 34=21 74=F0 94=0F A7=44 B7=12");
    assert_decibels(test_chip_level(chip, "BD=24"), full + 6.02);
    test_assert_near(test_chip_pitch(chip, ""), OPL_PITCH, 0.0002);
    /* The snare is a square that noise switches off half of the time. */
    g_assert_cmpfloat_with_epsilon(test_chip_level(chip, "BD=28"), full + 6.02 - 1, 1);
    g_assert_cmpfloat(test_chip_level(chip, "BD=08"), <, SILENT);
}

static void test_opll(void)
{
    g_autoptr(TestChip) chip = sine_new(OPLL);
    g_autoptr(TestChip) vrc7 = sine_new(VRC7);
    const double full = test_chip_level(chip, "20=19");

    assert_decibels(full, -13.7);
    test_assert_near(test_chip_pitch(chip, ""), OPL_PITCH, 0.0002);
    assert_decibels(test_chip_level(chip, "30=02"), full - 6.02);
    /* The sustain bit releases at rate 4 * 5 + 2, whatever the voice says. */
    test_assert_near(fall(chip, "30=00 20=29"), 0.376 * OPL_RATE / 4 * 1.5 / 128, 0.15);
    /* Voice 4, the flute, is in the ROM; the VRC7 has six channels. */
    test_assert_near(test_chip_pitch(chip, "01=25 20=09 38=40 18=22 28=19"), OPL_PITCH, 0.03);
    g_assert_cmpfloat(test_chip_level(vrc7, "38=40 18=22 28=19"), <, SILENT);
    g_assert_cmpfloat(test_chip_level(vrc7, "35=40 15=22 25=19"), >, -25);
}

static void test_esfm(void)
{
    g_autoptr(TestChip) chip = sine_new(ESFM);
    const double full = test_chip_level(chip, "240=01");

    assert_decibels(full, -21.1);
    test_assert_near(test_chip_pitch(chip, ""), OPL_PITCH, 0.0002);
    assert_decibels(test_chip_level(chip, "1F=A0"), full - 12.04);
    g_assert_cmpfloat(test_chip_level(chip, "1F=E0 1E=20"), <, SILENT);
    /* Delay 6 is 16384 samples. */
    test_chip_write(chip, "240=00 1E=30 1D=D2 240=01");

    g_autoptr(TestSound) sound = test_chip_run(chip, 0.4);

    g_assert_cmpfloat(test_level(sound, TEST_LEFT, 0.2, 16300 / OPL_RATE), <, SILENT);
    assert_decibels(test_level(sound, TEST_LEFT, 16500 / OPL_RATE, 0.4), full);
}

/* Weak feedback gives y = sin(x + g y), which is as loud as the sine, but has a steeper slope. */
static void test_esfm_feedback(void)
{
    g_autoptr(TestChip) chip = test_chip_new(ESFM, "");
    double steepest[2] = { 0 };

    test_chip_write(chip, "00=21 02=F0 04=44 05=12 07=E0 240=01");
    for (size_t fed = 0; fed < 2; fed++) {
        test_chip_level(chip, fed ? "06=34" : "06=30");

        g_autoptr(TestSound) sound = test_chip_run(chip, 0.1);
        const float *frames = (const float *)(const void *)sound->data;

        /* Over four frames, to span the steps of the sine table. */
        for (size_t i = 4; i < sound->len; i++)
            steepest[fed] = fmax(steepest[fed], frames[2 * i] - frames[2 * (i - 4)]);
    }
    /* Input 2 is a gain of pi/8. */
    test_assert_near(steepest[1] / steepest[0], 1 / (1 - G_PI / 8), 0.06);
}

static void test_opl4_mixer(void)
{
    g_autoptr(TestChip) chip = sine_new(OPL4);
    const double full = test_chip_level(chip, "B0=32");

    test_assert_near(test_chip_pitch(chip, ""), OPL_PITCH * 33868800 / 684 / OPL_RATE, 0.0002);
    assert_decibels(test_chip_level(chip, "2F8=02"), full - 6.02);
    g_assert_cmpfloat(test_chip_level(chip, "2F8=07"), <, SILENT);
}

/* Scopes run copies, which must have nothing left of the original. */
static void test_copies_sound(void)
{
    static const struct {
        uint16_t id;
        const char *key;
    } chips[] = { { OPN2, "28=80" }, { OPM, "08=40" },  { OPL3, "B0=32" },
                  { OPL4, "B0=32" }, { OPLL, "20=19" }, { ESFM, "240=01" } };

    for (size_t i = 0; i < G_N_ELEMENTS(chips); i++) {
        g_autoptr(TestChip) chip = sine_new(chips[i].id);
        g_autoptr(TestChip) copy = test_chip_new(chips[i].id, "");
        const double level = test_chip_level(chip, chips[i].key);

        kiln_device_copy(copy->devices[0], chip->devices[0]);
        kiln_device_set_muted(chip->devices[0], 0, true);
        g_assert_cmpfloat(test_chip_level(chip, ""), <, SILENT);
        assert_decibels(test_chip_level(copy, ""), level);
    }
}

/* A song on each chip's first channel, with one sine carrier. */
static KilnSong *sine_song(uint16_t id, uint16_t type, const char *rows)
{
    KilnSong *song = test_song_new(id);
    KilnInstrument *instrument = test_song_add_instrument(song, type);
    const size_t carrier = type == KILN_TYPE_OPL || type == KILN_TYPE_OPLL ? 1 : 3;

    instrument->fm = (KilnFm){ 0 };
    instrument->fm.operators[carrier] = (KilnOperator){ true,    .ar = 31, .mult = 1, .rr = 15,
                                                        .dt = 3, .ssg = 8, .sus = 1,  .kvs = 2 };
    instrument->esfm.operators[carrier] =
        (KilnEsfmOperator){ .output_level = 7, .left = true, .right = true };
    test_song_write(song, 0, 0, rows);
    return song;
}

static void test_songs_are_in_tune(void)
{
    static const struct {
        uint16_t id, type;
        const char *rows;
        double quieter; /* by the second volume */
    } chips[] = {
        { OPM, KILN_TYPE_OPM, "A-4 00 | | | | ... .. 6F", 12.04 },
        { OPZ, KILN_TYPE_OPZ, "A-4 00 | | | | ... .. 6F", 12.04 },
        { OPL, KILN_TYPE_OPL, "A-4 00 | | | | ... .. 2F", 12.04 },
        { OPL3, KILN_TYPE_OPL, "A-4 00 | | | | ... .. .. 1310", 12.04 },
        { OPL4, KILN_TYPE_OPL, "A-4 00 | | | | ... .. .. 1E55", 6.02 },
        { 0xB3, KILN_TYPE_OPL, "A-4 00 | | | | ... .. 2F", 12.04 },
        { 0x01, KILN_TYPE_OPL, "A-4 00 | | | | ... .. 47", 12.04 },
        { OPLL, KILN_TYPE_OPLL, "A-4 00 | | | | ... .. 0D", 6.02 },
        { ESFM, KILN_TYPE_ESFM, "A-4 00 | | | | ... .. .. 2445", 12.04 },
    };

    for (size_t i = 0; i < G_N_ELEMENTS(chips); i++) {
        kiln_auto(KilnSong) song = sine_song(chips[i].id, chips[i].type, chips[i].rows);
        g_autoptr(TestSound) sound = test_play(song, 0, 0.8);

        g_test_message("chip %02X", chips[i].id);
        test_assert_near(test_pitch(sound, 0.05, 0.39), 440, 0.003);
        assert_decibels(test_level(sound, TEST_LEFT, 0.1, 0.39) -
                            test_level(sound, TEST_LEFT, 0.5, 0.8),
                        chips[i].quieter);
    }
}

/* Such a note has its family's own sound: on the OPLL, a half wave at full level. */
static void test_notes_without_instrument(void)
{
    kiln_auto(KilnSong) song = test_song_new(OPLL);

    test_song_write(song, 0, 0, "A-4");

    g_autoptr(TestSound) sound = test_play(song, 0, 0.3);

    g_assert_cmpfloat_with_epsilon(test_level(sound, TEST_LEFT, 0.1, 0.3), -19, 1);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/opm/pitch", test_opm_pitch);
    g_test_add_func("/opm/levels", test_opm_levels);
    g_test_add_func("/opm/lfo", test_opm_lfo);
    g_test_add_func("/opm/noise", test_opm_noise);
    g_test_add_func("/opz/additions", test_opz);
    g_test_add_func("/opl/pitch-and-levels", test_opl_pitch_and_levels);
    g_test_add_func("/opl/waves", test_opl_waves);
    g_test_add_func("/opl/tremolo", test_opl_tremolo);
    g_test_add_func("/opl/pairs", test_opl3_pairs);
    g_test_add_func("/opl/drums", test_opl_drums);
    g_test_add_func("/opl/opl4-mixer", test_opl4_mixer);
    g_test_add_func("/opll/voices", test_opll);
    g_test_add_func("/esfm/operator", test_esfm);
    g_test_add_func("/esfm/feedback", test_esfm_feedback);
    g_test_add_func("/fm/copies", test_copies_sound);
    g_test_add_func("/fm/songs", test_songs_are_in_tune);
    g_test_add_func("/fm/no-instrument", test_notes_without_instrument);
    return g_test_run();
}
