/* The quick ways of the mixer and the FM engine, each against the plain way. */
#include "core/base/value.h"
#include "core/chip/fm/engine.h"
#include "core/chip/step/oscillator.h"
#include "core/dsp/hold.h"
#include "core/dsp/noise.h"
#include "core/dsp/pen.h"
#include "core/dsp/svf.h"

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

/* Two mixers, for the same sound made in the quick way and step by step. */
typedef struct {
    KilnMixer mixers[2];
    KilnOutput quick, plain;
    KilnLevel quick_level, plain_level;
    uint32_t clocks;
} Pair;

static Pair *pair_new(void)
{
    Pair *pair = g_new0(Pair, 1);

    kiln_mixer_init(&pair->mixers[0], RATE);
    kiln_mixer_init(&pair->mixers[1], RATE);
    kiln_output_init(&pair->quick, &pair->mixers[0], CLOCK_RATE);
    kiln_output_init(&pair->plain, &pair->mixers[1], CLOCK_RATE);
    pair->clocks = kiln_output_clocks(&pair->quick, FRAMES);
    return pair;
}

static void set_plainly(Pair *pair, uint32_t time, float level, KilnLevel shares)
{
    /* A side at a time, so that nothing is in the centre. */
    kiln_output_set(&pair->plain, &pair->plain_level, time, level * shares.left,
                    pair->plain_level.right);
    kiln_output_set(&pair->plain, &pair->plain_level, time, level * shares.left,
                    level * shares.right);
}

static void assert_alike(Pair *pair)
{
    float quick[2 * FRAMES], plain[2 * FRAMES], peak = 0;

    kiln_mixer_read(&pair->mixers[0], quick, FRAMES);
    kiln_mixer_read(&pair->mixers[1], plain, FRAMES);
    for (size_t i = 0; i < G_N_ELEMENTS(quick); i++) {
        g_assert_cmpfloat_with_epsilon(quick[i], plain[i], 1e-4);
        peak = fmaxf(peak, fabsf(plain[i]));
    }
    g_assert_cmpfloat(peak, >, 0.1);
    g_assert_cmpfloat_with_epsilon(pair->quick_level.left, pair->plain_level.left, 1e-6);
    g_assert_cmpfloat_with_epsilon(pair->quick_level.right, pair->plain_level.right, 1e-6);
}

static const KilnLevel places[] = { { 1, 1 }, { 0, 1 }, { 1, 0.5F } };

static void test_pen(void)
{
    for (size_t place = 0; place < G_N_ELEMENTS(places); place++) {
        g_autofree Pair *pair = pair_new();
        KILN_PEN(pen, &pair->quick, &pair->quick_level, places[place], 0, 0);

        for (uint32_t time = 0, seed = 1; time < pair->clocks; time += seed >> 26) {
            const float level = next_level(&seed);

            kiln_pen_set(&pen, time, level);
            set_plainly(pair, time, level, places[place]);
        }
        kiln_pen_lift(&pen);
        assert_alike(pair);
    }
}

/* Each run goes on from one that lay elsewhere. */
static void test_hold(void)
{
    enum { COUNT = 37, PERIOD = 19 };
    g_autofree Pair *pair = pair_new();

    for (uint32_t run = 0, seed = 1; (run + 1) * COUNT * PERIOD < pair->clocks; run++) {
        const KilnLevel place = places[run % G_N_ELEMENTS(places)];
        float levels[COUNT];

        for (uint32_t i = 0; i < COUNT; i++) {
            levels[i] = next_level(&seed);
            set_plainly(pair, (run * COUNT + i) * PERIOD, levels[i], place);
        }
        kiln_output_hold(&pair->quick, &pair->quick_level, run * COUNT * PERIOD, PERIOD, levels,
                         levels, place, COUNT);
    }
    assert_alike(pair);
}

/* A pattern of bits is a register whose top bit comes round. */
static void test_oscillators(void)
{
    enum { PERIOD = 7, SEED = 0x1E, SPAN = 1000 };
    static const struct {
        KilnShifter shifter;
        uint32_t pattern;
    } cases[] = {
        { { 0x6000, 0x4000, true } }, { { 0x30061, 1 << 17 } },
        { { 0x84840000, 1U << 31 } }, { { 0x90, 1 } },
        { { 0x80, 0x80 }, 0x78 },
    };

    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        const KilnShifter shifter = cases[i].shifter;
        const KilnTone tone = { kiln_clocks(PERIOD), 1, 1, 0.25F };
        g_autofree Pair *pair = pair_new();
        KilnOscillator oscillator = { kiln_clocks(PERIOD), .state = cases[i].pattern ? 0 : SEED };

        for (uint32_t time = 0, state = SEED; time < pair->clocks; time += PERIOD) {
            set_plainly(pair, time, state & shifter.output ? 0.75F : -0.25F, places[0]);
            state = kiln_shift(state, shifter);
        }
        for (KilnSpan rest = { &pair->quick, .to = pair->clocks }; rest.from < rest.to;) {
            const KilnSpan span = kiln_span_take(&rest, SPAN);

            if (cases[i].pattern)
                kiln_play_bits(&oscillator, &span, &tone, cases[i].pattern, 8);
            else
                kiln_play_noise(&oscillator, &span, &tone, shifter);
        }
        pair->quick_level = oscillator.level;
        assert_alike(pair);
    }
}

static void test_filter(void)
{
    static const float cutoffs[] = { 0.001F, 0.1F, 2 };

    for (size_t i = 0; i < G_N_ELEMENTS(cutoffs); i++) {
        const KilnSvfSettings settings = kiln_svf_settings(cutoffs[i], 0.4F, -1, 0.5F, 0.25F);
        KilnSvf quick = { 0 }, plain = { 0 };
        KilnSvfBlock block;
        uint32_t seed = 1;

        kiln_svf_plan(&block, settings);
        for (uint32_t count = 1; count < 100; count++) {
            float samples[100], expected[100];

            for (uint32_t at = 0; at < count; at++) {
                samples[at] = 1 + next_level(&seed);
                expected[at] = kiln_svf_step(&plain, &settings, samples[at]);
            }
            kiln_svf_run(&quick, &block, samples, count);
            for (uint32_t at = 0; at < count; at++)
                g_assert_cmpfloat_with_epsilon(samples[at], expected[at], 1e-3);
        }
    }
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
    g_test_add_func("/mixer/hold", test_hold);
    g_test_add_func("/mixer/oscillators", test_oscillators);
    g_test_add_func("/mixer/filter", test_filter);
    g_test_add_func("/mixer/fm-skip", test_fm_skip);
    return g_test_run();
}
