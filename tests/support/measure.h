/* Measuring what a song or a bare chip gives. */
#pragma once

#include "core/play/stage.h"

enum { TEST_RATE = 44100, TEST_LEFT = 0, TEST_RIGHT = 1 };

/* Left and right pairs of floats. */
typedef GArray TestSound;

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TestSound, g_array_unref)

/* Silence. */
TestSound *test_sound_new(uint32_t frames);

static inline float *test_frames(const TestSound *sound)
{
    return (float *)(void *)sound->data;
}

/* From a row of the first subsong, through its loops. Shorter if the song stops. */
TestSound *test_play(const KilnSong *song, uint32_t row, double seconds);

/* Both take a stretch in seconds. The pitch is that of the left side's swings through its mean. */
double test_pitch(const TestSound *sound, double from, double to);
/* The RMS in dBFS, or -200 for silence. */
double test_level(const TestSound *sound, uint32_t side, double from, double to);

/* One chip with no sequencer, for writing its registers. */
typedef KilnStage TestChip;

/* `flags` are "key=value" lines. */
TestChip *test_chip_new(uint16_t id, const char *flags);
void test_chip_free(TestChip *chip);
/* Hexadecimal "address=value" words. */
void test_chip_write(TestChip *chip, const char *writes);
TestSound *test_chip_run(TestChip *chip, double seconds);
/* Both in turn, measuring once the DC has settled. */
double test_chip_pitch(TestChip *chip, const char *writes);
double test_chip_level(TestChip *chip, const char *writes);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TestChip, test_chip_free)

#define test_assert_near(value, expected, share)                                                   \
    g_assert_cmpfloat_with_epsilon(value, expected, (expected) * (share))
