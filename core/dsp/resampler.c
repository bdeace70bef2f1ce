#include "core/dsp/resampler.h"

#include "core/dsp/sinc.h"
#include "core/dsp/vector.h"

#include <math.h>

enum { TAPS = KILN_RESAMPLER_TAPS };

/* As a share of the lower of the two rates. */
static const double CUTOFF = 0.46;

void kiln_resampler_init(KilnResampler *resampler, const KilnOutput *output)
{
    const double ratio = ldexp((double)output->frames_per_clock, -32);

    kiln_sinc_table(resampler->weights[0], 1 << KILN_RESAMPLER_PHASE_BITS, TAPS,
                    CUTOFF * fmin(ratio, 1));
    memset(resampler->input, 0, sizeof resampler->input);
    resampler->rest[0] = resampler->rest[1] = 0;
    resampler->started = false;
}

static void start(KilnResampler *resampler)
{
    for (size_t side = 0; side < 2; side++) {
        resampler->rest[side] = resampler->input[side][TAPS];
        for (size_t tap = 0; tap < TAPS; tap++)
            resampler->input[side][tap] = resampler->rest[side];
    }
    resampler->started = true;
}

KILN_VECTORISED void kiln_resampler_mix(KilnResampler *resampler, const KilnOutput *output,
                                        uint32_t frames)
{
    const uint32_t clocks = kiln_output_clocks(output, frames);
    const double one = ldexp(1, 32), frames_per_clock = (double)output->frames_per_clock;
    const uint64_t stride = (uint64_t)(one * one / frames_per_clock);
    /* In 2^-32 samples, of the first tap. Frame 0 lies less than a clock before the block. */
    uint64_t position = (uint64_t)(one * (1 - (double)output->origin / frames_per_clock));
    const KilnOutput out = *output;

    if (!resampler->started && clocks > 0)
        start(resampler);

    const float rest_left = resampler->rest[0], rest_right = resampler->rest[1];

    for (uint32_t frame = 0; frame < frames; frame++, position += stride) {
        const uint32_t phase = (uint32_t)position >> (32 - KILN_RESAMPLER_PHASE_BITS);
        const KilnFloats *weights = (const KilnFloats *)resampler->weights[phase];
        const KilnFloats *lefts = (const KilnFloats *)&resampler->input[0][position >> 32];
        const KilnFloats *rights = (const KilnFloats *)&resampler->input[1][position >> 32];
        float left, right;

        kiln_sum_pair(lefts[0] * weights[0] + lefts[1] * weights[1] + lefts[2] * weights[2],
                      rights[0] * weights[0] + rights[1] * weights[1] + rights[2] * weights[2],
                      &left, &right);
        left -= rest_left;
        right -= rest_right;
        out.mixer->samples[0][frame] += left * out.gain[0][0] + right * out.gain[1][0];
        out.mixer->samples[1][frame] += left * out.gain[0][1] + right * out.gain[1][1];
    }
    for (size_t side = 0; side < 2; side++)
        memmove(resampler->input[side], resampler->input[side] + clocks, TAPS * sizeof(float));
}
