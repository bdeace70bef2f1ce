/* From the lanes to a chip's outputs. */
#include "core/chip/fm/engine.h"
#include "core/dsp/lane-sums.h"

#include <glib.h>

KILN_VECTORISED void kiln_fm_mix(float *sums, const KilnInts *samples, const KilnInts *open,
                                 uint32_t count, bool adding)
{
    const KilnInts mask = *open, kept = (KilnInts){ 0 } - (int32_t)adding;
    uint32_t i = 0;

    for (; i + KILN_LANES <= count; i += KILN_LANES) {
        KilnFloats levels[KILN_LANES];

#pragma GCC unroll 8
        for (uint32_t sample = 0; sample < KILN_LANES; sample++)
            levels[sample] = kiln_to_floats(samples[i + sample] & mask);
        *(KilnFloats *)(sums + i) =
            (KilnFloats)(*(KilnInts *)(sums + i) & kept) + kiln_sum_eight(levels);
    }
    for (; i < count; i++) {
        const KilnFloats levels = kiln_to_floats(samples[i] & mask);
        float sum = 0;

        kiln_sum_pair(levels, levels, &sum, &sum);
        sums[i] = (adding ? sums[i] : 0) + sum;
    }
}

KILN_VECTORISED void kiln_fm_clip(float *sums, uint32_t count)
{
    KilnInts beyond = { 0 };
    uint32_t i = 0;

    for (; i + KILN_LANES <= count; i += KILN_LANES) {
        const KilnFloats levels = *(KilnFloats *)(sums + i);

        beyond |= (KilnInts)(INT16_MAX - levels) | (KilnInts)(levels - INT16_MIN);
    }
    for (i = kiln_any(kiln_negative(beyond)) ? 0 : i; i < count; i++)
        sums[i] = CLAMP(sums[i], INT16_MIN, INT16_MAX);
}
