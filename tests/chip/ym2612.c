/* The FM engine and the OPN registers, against the figures in Yamaha's manuals. */
#include "tests/support/measure.h"

enum { SILENT = -100 };

static const double SAMPLE_RATE = 7670454.0 / 144;

/* Operator 4 of the first channel alone, as a sine at block 4, F-number 0x400. */
static TestChip *sine_new(const char *flags)
{
    TestChip *chip = test_chip_new(0x83, flags);

    test_chip_write(chip, "B0=07 3C=01 4C=00 5C=1F 8C=0F A4=24 A0=00");
    return chip;
}

static double sine_pitch(void)
{
    return 0x400 * 8 * SAMPLE_RATE / (1 << 20);
}

static void test_pitch_multiple_and_detune(void)
{
    g_autoptr(TestChip) chip = sine_new("");

    test_assert_near(test_chip_pitch(chip, "28=80"), sine_pitch(), 0.0002);
    test_assert_near(test_chip_pitch(chip, "3C=00"), sine_pitch() / 2, 0.0002);
    test_assert_near(test_chip_pitch(chip, "3C=05"), sine_pitch() * 5, 0.0002);
    /* At this key code detune 3 is 9 steps of the phase. */
    test_assert_near(test_chip_pitch(chip, "3C=3F"),
                     (sine_pitch() + 9 * SAMPLE_RATE / (1 << 20)) * 15, 0.0001);
    test_assert_near(test_chip_pitch(chip, "3C=7F"),
                     (sine_pitch() - 9 * SAMPLE_RATE / (1 << 20)) * 15, 0.0001);
}

static void test_levels(void)
{
    g_autoptr(TestChip) chip = sine_new("chipType=2");
    const double full = test_chip_level(chip, "28=80");

    g_assert_cmpfloat_with_epsilon(test_chip_level(chip, "4C=20"), full - 24.08, 0.1);
    /* The sustain level is 3 dB a step, and 0 is none, however fast the decay. */
    g_assert_cmpfloat_with_epsilon(test_chip_level(chip, "4C=00 6C=1F 8C=4F 28=00 28=80"),
                                   full - 12.04, 0.1);
    g_assert_cmpfloat_with_epsilon(test_chip_level(chip, "8C=0F 28=00 28=80"), full, 0.05);
    g_assert_cmpfloat(test_chip_level(chip, "B4=40"), <, SILENT);
    g_assert_cmpfloat(test_chip_level(chip, "B4=C0 28=00"), <, SILENT);
}

static void test_decay_rate(void)
{
    g_autoptr(TestChip) chip = sine_new("chipType=2");

    /* Rate 2 * 9 + 2 moves 0.094 dB once in 128 steps of three samples; four more double that. */
    for (int32_t doubling = 0; doubling < 2; doubling++) {
        test_chip_write(chip, doubling ? "6C=0B 28=00 28=80" : "8C=FF 6C=09 28=80");

        g_autoptr(TestSound) sound = test_chip_run(chip, 1);

        test_assert_near(test_level(sound, TEST_LEFT, 0.1, 0.2) -
                             test_level(sound, TEST_LEFT, 0.9, 1),
                         0.8 * 0.0941 * SAMPLE_RATE / 3 / 128 * (1 << doubling), 0.02);
    }
}

static void test_ssg_envelope_repeats(void)
{
    g_autoptr(TestChip) chip = sine_new("chipType=0");

    g_assert_cmpfloat(test_chip_level(chip, "8C=FF 6C=16 28=80"), <, SILENT);
    g_assert_cmpfloat(test_chip_level(chip, "9C=08 28=00 28=80"), >, -25);
    g_assert_cmpfloat(test_chip_level(chip, "9C=09 28=00 28=80"), <, SILENT);
    g_assert_cmpfloat(test_chip_level(chip, "9C=0B 28=00 28=80"), >, -13);
}

static void test_ladder_lifts_quiet_sounds(void)
{
    g_autoptr(TestChip) gapped = sine_new("chipType=1");
    g_autoptr(TestChip) plain = sine_new("chipType=0");

    g_assert_cmpfloat(test_chip_level(gapped, "4C=30 28=80"), >,
                      test_chip_level(plain, "4C=30 28=80") + 5);
}

static void test_csm(void)
{
    g_autoptr(TestChip) chip = test_chip_new(0x83, "chipType=0");

    /* The timer strikes a short, low blip every 200 samples. */
    test_chip_write(chip, "B2=07 3E=01 4E=00 5E=1F 8E=FF A6=1C A2=00 24=CE 25=00");
    test_assert_near(test_chip_pitch(chip, "27=81"), SAMPLE_RATE / 200, 0.002);
    /* A held key keeps the timer out, so the note decays. */
    g_assert_cmpfloat(test_chip_level(chip, "4E=02 6E=1A 28=F2"), <, SILENT);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/ym2612/pitch", test_pitch_multiple_and_detune);
    g_test_add_func("/ym2612/levels", test_levels);
    g_test_add_func("/ym2612/decay-rate", test_decay_rate);
    g_test_add_func("/ym2612/ssg-envelope", test_ssg_envelope_repeats);
    g_test_add_func("/ym2612/ladder", test_ladder_lifts_quiet_sounds);
    g_test_add_func("/ym2612/csm", test_csm);
    return g_test_run();
}
