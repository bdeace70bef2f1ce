/* Brings a chip that computes a stereo sample on every clock to the mixer's rate. */
#pragma once

#include "core/dsp/mixer.h"

enum {
    KILN_RESAMPLER_MAX_RATE = 300000,
    KILN_RESAMPLER_MAX_INPUT = KILN_RESAMPLER_MAX_RATE / KILN_BLOCKS_PER_SECOND + 1,
    KILN_RESAMPLER_TAPS = 24,
    KILN_RESAMPLER_PHASE_BITS = 8,
};

typedef struct {
    float weights[1 << KILN_RESAMPLER_PHASE_BITS][KILN_RESAMPLER_TAPS];
    float input[2][KILN_RESAMPLER_TAPS + KILN_RESAMPLER_MAX_INPUT]; /* the past, then the block */
    bool started;
    float rest[2]; /* the very first sample, which is taken as silence so that it makes no click */
} KilnResampler;

void kiln_resampler_init(KilnResampler *resampler, const KilnOutput *output);

/* Where the chip puts one side of the block's samples, a sample per clock. */
static inline float *kiln_resampler_input(KilnResampler *resampler, uint32_t side)
{
    return resampler->input[side] + KILN_RESAMPLER_TAPS;
}

/* Adds them to the mixer. Call it before the output's block ends. */
void kiln_resampler_mix(KilnResampler *resampler, const KilnOutput *output, uint32_t frames);
