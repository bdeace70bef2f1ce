/* Adding across lanes, for eight vectors at once. */
#pragma once

#include "core/dsp/vector.h"

/* In each half: the sums of a's neighbouring lanes, then those of b's. */
KILN_VECTOR_INLINE KilnFloats kiln_add_neighbours(KilnFloats a, KilnFloats b)
{
    return __builtin_shufflevector(a, b, 0, 2, 8, 10, 4, 6, 12, 14) +
           __builtin_shufflevector(a, b, 1, 3, 9, 11, 5, 7, 13, 15);
}

/* Lane n gets the sum of vector n's lanes. */
KILN_VECTOR_INLINE KilnFloats kiln_sum_eight(const KilnFloats v[KILN_LANES])
{
    const KilnFloats a =
        kiln_add_neighbours(kiln_add_neighbours(v[0], v[1]), kiln_add_neighbours(v[2], v[3]));
    const KilnFloats b =
        kiln_add_neighbours(kiln_add_neighbours(v[4], v[5]), kiln_add_neighbours(v[6], v[7]));

    return __builtin_shufflevector(a, b, 0, 1, 2, 3, 8, 9, 10, 11) +
           __builtin_shufflevector(a, b, 4, 5, 6, 7, 12, 13, 14, 15);
}
