#include "core/chip/sid/waves.h"

#include <glib.h>
#include <math.h>

enum { BITS = 12 };

/*
 * Selecting several waveforms shorts their outputs together, so that each bit line is pulled by the
 * others, the more the nearer they are, and counts as high only above a threshold. The figures are
 * Antti Lankila's and Leandro Nini's fit of that model to real chips.
 */
typedef struct {
    float threshold;
    float pulse;        /* the level of the pulse's line, which lies above the top bit */
    float top;          /* the level of the saw's top bit */
    float above, below; /* how the pull of a higher or a lower line weakens with each place */
    float saw_share;    /* the triangle is the saw a place further up; this is the saw's part */
} Coupling;

static const Coupling couplings[KILN_SID_MODELS][KILN_SID_NOISE] = {
    [KILN_SID_8580][3] = { 0.9632F, 0, 0.975F, 1.7467F, 2.3613F, 0.9754F },
    [KILN_SID_8580][5] = { 0.92886F, 1.677F, 1, 1.1014F, 1.4352F, 1 },
    [KILN_SID_8580][6] = { 0.94043F, 1.7937F, 0.981F, 1.1213F, 1.4259F, 1 },
    [KILN_SID_8580][7] = { 0.96211F, 0.987F, 1.0039F, 1.465F, 1.9838F, 0.7778F },
    [KILN_SID_6581][3] = { 0.90251F, 0, 0, 1.9147F, 1.6747F, 0.6238F },
    [KILN_SID_6581][5] = { 0.93088F, 2.4843F, 1, 1.0353F, 1.1484F, 1 },
    [KILN_SID_6581][6] = { 0.90988F, 2.263F, 1.1313F, 1.0035F, 1.138F, 1 },
    [KILN_SID_6581][7] = { 0.91F, 1.192F, 0, 1.0169F, 1.2F, 0.637F },
};

static uint32_t plain_code(uint32_t wave, uint32_t step)
{
    if (wave & KILN_SID_SAW)
        return step;
    if (wave & KILN_SID_TRIANGLE)
        return (step < KILN_SID_STEPS / 2 ? step : KILN_SID_TOP - step) * 2;
    return KILN_SID_TOP;
}

/* The model is linear up to its threshold: pulls[line] is what a lone high bit puts on each. */
static void pulls_of(const Coupling *coupling, uint32_t wave, uint32_t bit, float pulls[BITS])
{
    float driven[BITS + 1] = { 0 };

    driven[bit] = bit == BITS ? coupling->pulse : coupling->saw_share;
    for (uint32_t line = bit + 1; line < BITS; line++)
        driven[line] = driven[line - 1] * (1 - coupling->saw_share);
    driven[BITS - 1] *= coupling->top;
    for (int32_t line = 0; line < BITS; line++) {
        float pull = 0, weights = 0;

        for (int32_t other = 0; other < BITS + (wave & KILN_SID_PULSE ? 1 : 0); other++) {
            const float weight = other > line ? powf(coupling->above, (float)(line - other))
                                              : powf(coupling->below, (float)(other - line));

            pull += driven[other] * weight;
            weights += weight;
        }
        pulls[line] = (driven[line] + pull / weights) / 2;
    }
}

static void combine(uint16_t *codes, const Coupling *coupling, uint32_t wave)
{
    float pulls[BITS + 1][BITS];

    for (uint32_t bit = 0; bit <= BITS; bit++)
        pulls_of(coupling, wave, bit, pulls[bit]);
    for (uint32_t step = 0; step < KILN_SID_STEPS; step++) {
        const uint32_t high = codes[step] | 1U << BITS;
        float lines[BITS] = { 0 };

        for (uint32_t left = high; left; left &= left - 1)
            for (uint32_t line = 0; line < BITS; line++)
                lines[line] += pulls[__builtin_ctz(left)][line];
        codes[step] = 0;
        for (uint32_t line = 0; line < BITS; line++)
            codes[step] |= (uint16_t)((lines[line] > coupling->threshold) << line);
    }
}

/* The 6581's ladder has rungs of 2.2 R where 2 R is right, and lacks its terminating resistor. */
double kiln_sid_convert(KilnSidModel model, uint32_t bits, uint32_t code)
{
    const double rung = model == KILN_SID_6581 ? 2.2 : 2;
    /* Everything below a node is one source, behind one conductance. */
    double conductance = model == KILN_SID_6581 ? 0 : 1 / rung, volts = 0, full = 0;

    for (uint32_t bit = 0; bit < bits; bit++) {
        const double both = conductance + 1 / rung;

        volts = (volts * conductance + (code >> bit & 1) / rung) / both;
        full = (full * conductance + 1 / rung) / both;
        conductance = both / (1 + both);
    }
    return ldexp(volts / full, (int)bits);
}

static void compute(KilnSidWaves *waves, KilnSidModel model)
{
    double levels[KILN_SID_STEPS] = { 0 };

    for (uint32_t code = 1; code < KILN_SID_STEPS; code++) {
        const uint32_t rest = code & (code - 1);

        levels[code] =
            rest ? levels[rest] + levels[code - rest] : kiln_sid_convert(model, BITS, code);
        waves->levels[code] = (uint16_t)MIN(levels[code] * (1 << KILN_SID_LEVEL_BITS), UINT16_MAX);
    }
    for (uint32_t level = 0; level < G_N_ELEMENTS(waves->gains); level++)
        waves->gains[level] = (float)kiln_sid_convert(model, 8, level);
    for (uint32_t wave = 1; wave < KILN_SID_NOISE; wave++) {
        uint16_t *codes = waves->codes[wave];

        for (uint32_t step = 0; step < KILN_SID_STEPS; step++)
            codes[step] = (uint16_t)plain_code(wave, step);
        if (wave & (wave - 1))
            combine(codes, &couplings[model][wave], wave);
        for (uint32_t step = 0; step < KILN_SID_STEPS; step++)
            waves->sums[wave][step + 1] = waves->sums[wave][step] + waves->levels[codes[step]];
    }
}

const KilnSidWaves *kiln_sid_waves(KilnSidModel model)
{
    static KilnSidWaves waves[KILN_SID_MODELS];
    static gsize ready[KILN_SID_MODELS];

    if (g_once_init_enter(&ready[model])) {
        compute(&waves[model], model);
        g_once_init_leave(&ready[model], 1);
    }
    return &waves[model];
}
