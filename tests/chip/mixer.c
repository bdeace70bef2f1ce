/* The quick ways of the mixer and the FM engine, each against the plain way. */
#include "core/base/value.h"
#include "core/chip/fm/engine.h"
#include "core/dsp/noise.h"
#include "core/dsp/pen.h"

#include <glib.h>

enum { FRAMES = 1000, RATE = 44100, CLOCK_RATE = 1000000 };

static float next_level(uint32_t *seed)
{
    return (float)(kiln_noise_next(seed) >> 30) / 4 - 0.375F;
}

static void test_poles(void)
{
    const KilnPoleSettings settings = { { 0.998F, 0.3F }, 0.7F };
    float sides[2][FRAMES + 4] = { 0 }, whole[2 * FRAMES], pieces[2 * FRAMES];
    KilnPoles at_once = { 0 }, by_pieces = { 0 };
    uint32_t seed = 1;

    for (size_t i = 0; i < G_N_ELEMENTS(whole); i++)
        sides[i % 2][i / 2] = next_level(&seed);
    kiln_poles_run(&at_once, settings, sides[0], sides[1], whole, FRAMES);
    for (size_t at = 0, count = 0; at < FRAMES; at += count) {
        count = MIN(count % 11 + 1, FRAMES - at);
        kiln_poles_run(&by_pieces, settings, sides[0] + at, sides[1] + at, pieces + 2 * at,
                       (uint32_t)count);
    }
    g_assert_false(kiln_bytes_differ(whole, pieces, sizeof whole));
    for (size_t side = 0; side < 2; side++) {
        double first = 0, second = 0;

        for (size_t i = 0; i < FRAMES; i++) {
            first = first * settings.kept[0] + sides[side][i];
            second = second * settings.kept[1] + first;
            g_assert_cmpfloat_with_epsilon(whole[2 * i + side], second * settings.gain, 1e-3);
        }
    }
}

static void test_pen(void)
{
    static KilnMixer drawn, set;
    KilnOutput outputs[2];
    KilnLevel levels[2] = { 0 };
    uint32_t seed = 1;

    kiln_mixer_init(&drawn, RATE);
    kiln_mixer_init(&set, RATE);
    kiln_output_init(&outputs[0], &drawn, CLOCK_RATE);
    kiln_output_init(&outputs[1], &set, CLOCK_RATE);

    KILN_PEN(pen, &outputs[0], &levels[0]);

    for (uint32_t time = 0; time < kiln_output_clocks(outputs, FRAMES); time += seed >> 26) {
        const float left = next_level(&seed), right = next_level(&seed);

        kiln_pen_set(&pen, time, left, right);
        kiln_output_set(&outputs[1], &levels[1], time, left, right);
    }
    kiln_pen_lift(&pen);
    g_assert_false(kiln_bytes_differ(&levels[0], &levels[1], sizeof *levels));
    g_assert_false(kiln_bytes_differ(drawn.steps, set.steps, sizeof drawn.steps));
}

/* Skipping takes 16 counts of the envelopes at a time, so a decay may begin that much later. */
static void test_fm_skip(void)
{
    enum { SAMPLES = 48 * 16, PIECES = 40 };
    static KilnFmEngine played, skipped;
    static KilnInts unused[SAMPLES];

    kiln_fm_reset(&played, (KilnFmTraits){ 3, .family = KILN_FM_OPM });
    for (uint32_t channel = 0; channel < KILN_LANES; channel++) {
        for (uint32_t op = 0; op < KILN_FM_OPERATORS; op++) {
            const uint8_t rate = (uint8_t)(2 + channel * KILN_FM_OPERATORS + op);

            kiln_fm_set_shape(&played, channel, op, (KilnFmShape){ { 63, rate, rate / 2 }, 4 });
            kiln_fm_key(&played, channel, op, true);
        }
    }
    skipped = played;
    for (uint32_t i = 0; i < PIECES; i++)
        kiln_fm_render(&played, unused, SAMPLES);
    for (uint32_t i = 0; i < PIECES / 8; i++)
        kiln_fm_skip(&skipped, 8 * SAMPLES);
    g_assert_cmpuint(played.operators[3].envelopes[7].stage, ==, KILN_FM_SUSTAIN);
    for (uint32_t channel = 0; channel < KILN_LANES; channel++)
        for (uint32_t op = 0; op < KILN_FM_OPERATORS; op++)
            g_assert_cmpint(
                ABS(played.operators[op].level[channel] - skipped.operators[op].level[channel]), <=,
                1);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/mixer/poles", test_poles);
    g_test_add_func("/mixer/pen", test_pen);
    g_test_add_func("/mixer/fm-skip", test_fm_skip);
    return g_test_run();
}
