/*
 * The SID's inverting stages. Each is an amplifier of modest gain with transistors for resistors,
 * so its gain depends on the signal. Voltages count from the one at which a stage rests.
 */
#pragma once

#include "core/chip/sid/waves.h"
#include "core/dsp/vector.h"

#include <glib.h>

enum { KILN_SID_CURVE_POINTS = 256, KILN_SID_CURVE_VOLTS = 20 };

/* Something that depends on a voltage, over KILN_SID_CURVE_VOLTS around 0. */
typedef float KilnSidCurve[KILN_SID_CURVE_POINTS + 1];

/* The curves of gain give a stage's output over its input, without the sign. */
typedef struct {
    float voice_offset, voice_swing; /* a voice's centre, and its height at full level */
    float headroom;                  /* up to where the transistors stop conducting */
    float span;                      /* between the lowest and the highest voltage in the chip */

    KilnSidCurve summer[5], mixer[8]; /* by their inputs, for the mean of those */
    KilnSidCurve volume[16], resonance[16];
    KilnSidCurve leak; /* the share of an integrator's charge that shows at its input */
} KilnSidAmplifiers;

/* Computed at the first call, and kept. */
const KilnSidAmplifiers *kiln_sid_amplifiers(KilnSidModel model);

static inline float kiln_sid_curve(const float *curve, float volts)
{
    const float place = volts * ((float)KILN_SID_CURVE_POINTS / KILN_SID_CURVE_VOLTS) +
                        (float)KILN_SID_CURVE_POINTS / 2;
    const float within = MIN(MAX(place, 0.0F), KILN_SID_CURVE_POINTS - 0.01F);
    const int32_t point = (int32_t)within;

    return curve[point] + (curve[point + 1] - curve[point]) * (within - (float)point);
}

/* The same for eight voltages. */
KILN_VECTOR_INLINE KilnFloats kiln_sid_curve_lanes(const float *curve, KilnFloats volts)
{
    typedef uint64_t Pairs __attribute__((vector_size(32)));
    KilnFloats within = volts * ((float)KILN_SID_CURVE_POINTS / KILN_SID_CURVE_VOLTS) +
                        (float)KILN_SID_CURVE_POINTS / 2;
    const KilnFloats last = (KilnFloats){ 0 } + (KILN_SID_CURVE_POINTS - 0.01F);
    /* Floats that are not negative compare as their bits do. */
    const KilnInts above = (KilnInts)within & ~kiln_negative((KilnInts)within);
    uint64_t pairs[KILN_LANES];

    within = (KilnFloats)kiln_select(kiln_negative(above - (KilnInts)last), above, (KilnInts)last);

    const KilnInts points = kiln_to_ints(within);

#pragma GCC unroll 8
    for (size_t lane = 0; lane < KILN_LANES; lane++)
        memcpy(&pairs[lane], &curve[points[lane]], sizeof pairs[lane]);

    const KilnFloats a = (KilnFloats)(Pairs){ pairs[0], pairs[1], pairs[4], pairs[5] },
                     b = (KilnFloats)(Pairs){ pairs[2], pairs[3], pairs[6], pairs[7] };
    const KilnFloats low = __builtin_shufflevector(a, b, 0, 2, 8, 10, 4, 6, 12, 14),
                     high = __builtin_shufflevector(a, b, 1, 3, 9, 11, 5, 7, 13, 15);

    return low + (high - low) * (within - kiln_to_floats(points));
}
