/* The emulators that work by steps, against the figures in their data sheets. */
#include "tests/support/measure.h"

enum { SILENT = -100 };

static const double NTSC = 3579545;

static void test_sn76489_tone(void)
{
    g_autoptr(TestChip) chip = test_chip_new(0x03, "");

    /* Period 0x0FE, then 2 dB a step. */
    test_assert_near(test_chip_pitch(chip, "0=8E 0=0F 0=90"), NTSC / 32 / 0xFE, 0.001);

    const double full = test_chip_level(chip, "");

    g_assert_cmpfloat_with_epsilon(test_chip_level(chip, "0=95"), full - 10, 0.1);
    g_assert_cmpfloat(test_chip_level(chip, "0=9F"), <, SILENT);
}

static void test_sn76489_periodic_noise(void)
{
    g_autoptr(TestChip) sega = test_chip_new(0x03, "");
    g_autoptr(TestChip) texas = test_chip_new(0x03, "chipType=1");

    test_assert_near(test_chip_pitch(sega, "0=E0 0=F0"), NTSC / 512 / 16, 0.001);
    test_assert_near(test_chip_pitch(texas, "0=E0 0=F0"), NTSC / 512 / 15, 0.001);
    test_assert_near(test_chip_pitch(sega, "0=C0 0=02 0=E3"), NTSC / 32 / 0x20 / 16, 0.001);
}

static void test_game_gear_stereo(void)
{
    g_autoptr(TestChip) chip = test_chip_new(0x03, "chipType=3");

    g_assert_cmpfloat(test_chip_level(chip, "0=8E 0=0F 0=90 1=10"), >, -20);
    g_assert_cmpfloat(test_chip_level(chip, "1=01"), <, SILENT);
}

static void test_game_boy_pitch(void)
{
    g_autoptr(TestChip) chip = test_chip_new(0x04, "");

    test_assert_near(test_chip_pitch(chip, "25=FF 16=80 17=F0 18=00 19=87"), 131072.0 / 256, 0.001);
    test_assert_near(
        test_chip_pitch(
            chip, "17=00 30=FF 31=FF 32=FF 33=FF 34=FF 35=FF 36=FF 37=FF 1A=80 1C=20 1D=00 1E=87"),
        65536.0 / 256, 0.001);
}

static void test_game_boy_envelope_and_length(void)
{
    g_autoptr(TestChip) chip = test_chip_new(0x04, "");

    /* 15 steps of 2/64 s end at 0.47 s. */
    test_chip_write(chip, "25=FF 16=80 17=F2 18=00 19=87");

    g_autoptr(TestSound) fading = test_chip_run(chip, 0.7);

    g_assert_cmpfloat_with_epsilon(test_level(fading, TEST_LEFT, 0.44, 0.46),
                                   test_level(fading, TEST_LEFT, 0.32, 0.34) - 14, 1.5);
    g_assert_cmpfloat(test_level(fading, TEST_LEFT, 0.6, 0.7), <, SILENT);

    /* A length of 32/256 s. */
    test_chip_write(chip, "16=A0 17=F0 19=C7");

    g_autoptr(TestSound) cut = test_chip_run(chip, 0.4);

    test_assert_near(test_pitch(cut, 0.08, 0.12), 512.0, 0.01);
    g_assert_cmpfloat(test_pitch(cut, 0.13, 0.2), ==, 0);
}

/* A polynomial of seven bits rises 32 times in its 127 shifts, however the register came to it. */
static void test_game_boy_short_noise(void)
{
    g_autoptr(TestChip) chip = test_chip_new(0x04, "");
    const double shifts = 4194304.0 / 16 / 64;

    test_assert_near(test_chip_pitch(chip, "25=FF 21=F0 22=69 23=80"), shifts * 32 / 127, 0.01);
    test_assert_near(test_chip_pitch(chip, "22=61"), shifts / 4, 0.1);
    test_assert_near(test_chip_pitch(chip, "22=69"), shifts * 32 / 127, 0.01);
}

static void test_game_boy_sweep_overflows(void)
{
    g_autoptr(TestChip) chip = test_chip_new(0x04, "");

    g_assert_cmpfloat(test_chip_level(chip, "25=FF 10=12 11=80 12=F0 13=00 14=84"), <, SILENT);
    g_assert_cmpfloat(test_chip_level(chip, "10=1F 13=00 14=84"), >, -20);
}

static void test_game_boy_zombie_volume(void)
{
    g_autoptr(TestChip) chip = test_chip_new(0x04, "");
    const double four = test_chip_level(chip, "25=FF 16=80 17=48 18=00 19=87");

    g_assert_cmpfloat_with_epsilon(test_chip_level(chip, "17=08 17=08 17=08 17=08"), four + 6.02,
                                   0.1);
    g_assert_cmpfloat_with_epsilon(test_chip_level(chip, "17=09 17=11 17=08"), four + 4.86, 0.1);
}

static void test_nes_pitch(void)
{
    g_autoptr(TestChip) chip = test_chip_new(0x06, "");

    test_assert_near(test_chip_pitch(chip, "0=BF 2=FD 3=08"), NTSC / 2 / 16 / 0xFE, 0.001);
    g_assert_cmpfloat(test_chip_level(chip, "2=07"), <, SILENT);
    test_assert_near(test_chip_pitch(chip, "0=30 8=FF A=FD B=08"), NTSC / 2 / 32 / 0xFE, 0.001);
}

static void test_nes_length_counter(void)
{
    g_autoptr(TestChip) chip = test_chip_new(0x06, "");

    /* Length number 4 is 40 half frames, a third of a second. */
    test_chip_write(chip, "0=9F 2=FD 3=20");

    g_autoptr(TestSound) sound = test_chip_run(chip, 0.5);

    test_assert_near(test_pitch(sound, 0.28, 0.325), 440.4, 0.01);
    g_assert_cmpfloat(test_pitch(sound, 0.34, 0.4), ==, 0);
}

static void test_nes_dpcm_level_quietens_the_triangle(void)
{
    g_autoptr(TestChip) chip = test_chip_new(0x06, "");
    const double alone = test_chip_level(chip, "8=FF A=FD B=08");

    g_assert_cmpfloat_with_epsilon(test_chip_level(chip, "11=7F"), alone - 6.8, 0.2);
}

static void test_nes_dpcm_level_quietens_the_noise(void)
{
    g_autoptr(TestChip) chip = test_chip_new(0x06, "");
    const double alone = test_chip_level(chip, "C=3F E=88 F=08");

    /* 30 / 273.29 against 157 / 400.29 - 127 / 370.29. */
    g_assert_cmpfloat_with_epsilon(test_chip_level(chip, "11=7F"), alone - 6.96, 0.2);
}

/* A is on the left, C on the right, and B on both sides. */
static void test_ay_stereo(void)
{
    g_autoptr(TestChip) chip = test_chip_new(0x80, "stereo=true");
    const double square = test_chip_level(chip, "7=3E 0=1C 1=01 8=0F");

    g_assert_cmpfloat(test_chip_level(chip, "8=00 7=1B 4=1C 5=01 6=08 A=0F"), <, SILENT);
    g_assert_cmpfloat_with_epsilon(test_chip_level(chip, "7=2F 6=1F 9=0F"), square, 0.5);
}

static void test_ay_tone_and_envelope(void)
{
    g_autoptr(TestChip) chip = test_chip_new(0x80, "clockSel=3");
    g_autoptr(TestChip) halved = test_chip_new(0x80, "clockSel=3\nchipType=1\nhalfClock=true");

    test_assert_near(test_chip_pitch(chip, "7=3E 0=1C 1=01 8=0F"), 2e6 / 16 / 0x11C, 0.001);
    test_assert_near(test_chip_pitch(halved, "7=3E 0=1C 1=01 8=0F"), 1e6 / 16 / 0x11C, 0.001);
    /* A sawtooth, then a triangle, which takes two ramps. */
    test_assert_near(test_chip_pitch(chip, "7=3F 8=10 B=40 C=00 D=08"), 2e6 / 256 / 0x40, 0.001);
    test_assert_near(test_chip_pitch(chip, "D=0A"), 2e6 / 512 / 0x40, 0.001);
    test_assert_near(test_chip_pitch(halved, "7=3F 8=10 B=40 C=00 D=08"), 1e6 / 256 / 0x40, 0.001);
}

static void test_ay_envelope_holds(void)
{
    g_autoptr(TestChip) chip = test_chip_new(0x80, "");
    const double full = test_chip_level(chip, "7=3E 0=1C 1=01 8=0F");

    g_assert_cmpfloat(test_chip_level(chip, "8=10 B=40 D=00"), <, SILENT);
    g_assert_cmpfloat_with_epsilon(test_chip_level(chip, "D=0D"), full, 0.05);
    g_assert_cmpfloat_with_epsilon(test_chip_level(chip, "D=0B"), full, 0.05);
    g_assert_cmpfloat(test_chip_level(chip, "D=0F"), <, SILENT);
}

static void test_pokey_dividers(void)
{
    g_autoptr(TestChip) chip = test_chip_new(0x94, "");
    const double clock = NTSC / 2;

    test_assert_near(test_chip_pitch(chip, "0=50 1=AF"), clock / 28 / 0x51 / 2, 0.001);
    test_assert_near(test_chip_pitch(chip, "8=01"), clock / 114 / 0x51 / 2, 0.001);
    test_assert_near(test_chip_pitch(chip, "8=40 0=FF"), clock / (0xFF + 4) / 2, 0.001);
    test_assert_near(test_chip_pitch(chip, "8=50 1=00 0=00 2=08 3=AF"), clock / (0x800 + 7) / 2,
                     0.001);
    test_assert_near(test_chip_pitch(chip, "3=00 8=08 4=20 6=01 7=AF"), clock / 28 / 0x121 / 2,
                     0.001);
}

static void test_pokey_distortion_and_filter(void)
{
    g_autoptr(TestChip) chip = test_chip_new(0x94, "");

    /* The 15-step polynomial rises four times a cycle. */
    test_assert_near(test_chip_pitch(chip, "0=06 1=CF"), NTSC / 2 / 28 / 7 / 15 * 4, 0.005);
    /* A filter that is clocked along with the channel leaves nothing of it. */
    g_assert_cmpfloat(test_chip_level(chip, "0=50 1=AF"), >, -20);
    g_assert_cmpfloat(test_chip_level(chip, "8=24 4=00"), <, -45);
    g_assert_cmpfloat(test_chip_level(chip, "8=00 1=1F"), <, SILENT);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/sn76489/tone", test_sn76489_tone);
    g_test_add_func("/sn76489/periodic-noise", test_sn76489_periodic_noise);
    g_test_add_func("/sn76489/stereo", test_game_gear_stereo);
    g_test_add_func("/game-boy/pitch", test_game_boy_pitch);
    g_test_add_func("/game-boy/envelope-and-length", test_game_boy_envelope_and_length);
    g_test_add_func("/game-boy/short-noise", test_game_boy_short_noise);
    g_test_add_func("/game-boy/sweep", test_game_boy_sweep_overflows);
    g_test_add_func("/game-boy/zombie-volume", test_game_boy_zombie_volume);
    g_test_add_func("/nes/pitch", test_nes_pitch);
    g_test_add_func("/nes/length-counter", test_nes_length_counter);
    g_test_add_func("/nes/mixer", test_nes_dpcm_level_quietens_the_triangle);
    g_test_add_func("/nes/mixer-and-noise", test_nes_dpcm_level_quietens_the_noise);
    g_test_add_func("/ay/stereo", test_ay_stereo);
    g_test_add_func("/ay/tone-and-envelope", test_ay_tone_and_envelope);
    g_test_add_func("/ay/envelope-holds", test_ay_envelope_holds);
    g_test_add_func("/pokey/dividers", test_pokey_dividers);
    g_test_add_func("/pokey/distortion-and-filter", test_pokey_distortion_and_filter);
    return g_test_run();
}
