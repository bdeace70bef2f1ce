/* From the lanes to a chip's outputs. */
#include "core/chip/fm/engine.h"

#include <glib.h>

/* In each half: the sums of a's neighbouring lanes, then those of b's. */
KILN_VECTOR_INLINE KilnInts add_neighbours(KilnInts a, KilnInts b)
{
    const KilnFloats x = (KilnFloats)a, y = (KilnFloats)b;

    return (KilnInts)__builtin_shufflevector(x, y, 0, 2, 8, 10, 4, 6, 12, 14) +
           (KilnInts)__builtin_shufflevector(x, y, 1, 3, 9, 11, 5, 7, 13, 15);
}

/* In each half: that half's sum for each of four samples. */
KILN_VECTOR_INLINE KilnInts add_halves(const KilnInts *samples, KilnInts open)
{
    return add_neighbours(add_neighbours(samples[0] & open, samples[1] & open),
                          add_neighbours(samples[2] & open, samples[3] & open));
}

KILN_VECTORISED void kiln_fm_mix(float *sums, const KilnInts *samples, const KilnInts *open,
                                 uint32_t count, bool adding)
{
    const KilnInts mask = *open, kept = (KilnInts){ 0 } - (int32_t)adding;
    uint32_t i = 0;

    for (; i + KILN_LANES <= count; i += KILN_LANES) {
        const KilnInts a = add_halves(samples + i, mask), b = add_halves(samples + i + 4, mask);

        *(KilnFloats *)(sums + i) =
            (KilnFloats)(*(KilnInts *)(sums + i) & kept) +
            kiln_to_floats(__builtin_shufflevector(a, b, 0, 1, 2, 3, 8, 9, 10, 11) +
                           __builtin_shufflevector(a, b, 4, 5, 6, 7, 12, 13, 14, 15));
    }
    for (; i < count; i++) {
        const KilnInts pairs = add_neighbours(samples[i] & mask, mask);
        const KilnInts halves = add_neighbours(pairs, pairs);

        sums[i] = (adding ? sums[i] : 0) + (float)(halves[0] + halves[4]);
    }
}

KILN_VECTORISED void kiln_fm_clip(float *sums, uint32_t count)
{
    uint32_t i = 0;

    for (; i + KILN_LANES <= count; i += KILN_LANES) {
        const KilnInts levels = kiln_to_ints(*(KilnFloats *)(sums + i));

        if (kiln_any((levels - INT16_MIN) >> 16))
            break;
    }
    for (; i < count; i++)
        sums[i] = CLAMP(sums[i], INT16_MIN, INT16_MAX);
}
