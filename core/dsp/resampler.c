#include "core/dsp/resampler.h"

#include "core/dsp/lane-sums.h"
#include "core/dsp/sinc.h"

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

KILN_VECTOR_INLINE KilnFloats weigh(const float *samples, const float *weights)
{
    const KilnFloats *x = (const KilnFloats *)samples, *w = (const KilnFloats *)weights;

    return x[0] * w[0] + x[1] * w[1] + x[2] * w[2];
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
    float *const samples[] = { kiln_mixer_samples(out.mixer, 0), kiln_mixer_samples(out.mixer, 1) };

    if (!resampler->started && clocks > 0)
        start(resampler);

    const float rest_left = resampler->rest[0], rest_right = resampler->rest[1];

    for (uint32_t frame = 0; frame < frames; frame += KILN_LANES) {
        const int32_t wanted = (int32_t)(frames - frame);
        const KilnInts within = kiln_negative((KilnInts){ 0, 1, 2, 3, 4, 5, 6, 7 } - wanted);
        KilnFloats lefts[KILN_LANES], rights[KILN_LANES];

#pragma GCC unroll 8
        for (int32_t lane = 0; lane < KILN_LANES; lane++) {
            const float *weights =
                resampler->weights[(uint32_t)position >> (32 - KILN_RESAMPLER_PHASE_BITS)];

            lefts[lane] = weigh(&resampler->input[0][position >> 32], weights);
            rights[lane] = weigh(&resampler->input[1][position >> 32], weights);
            position += lane + 1 < wanted ? stride : 0;
        }

        const KilnFloats left = kiln_sum_eight(lefts) - rest_left,
                         right = kiln_sum_eight(rights) - rest_right;

        for (size_t side = 0; side < 2; side++)
            *(KilnFloats *)&samples[side][frame] +=
                (KilnFloats)((KilnInts)(left * out.gain[0][side] + right * out.gain[1][side]) &
                             within);
    }
    for (size_t side = 0; side < 2; side++)
        memmove(resampler->input[side], resampler->input[side] + clocks, TAPS * sizeof(float));
}
