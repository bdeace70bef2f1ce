/* A state-variable filter whose integrators follow the trapezoid rule: stable at any cutoff. */
#pragma once

#include "core/dsp/vector.h"

#include <math.h>

/* Added to the input, it keeps a dying ring out of the denormal numbers, which are slow. */
#define KILN_SVF_FLOOR 1e-12F

/* How much of two things goes into a sum: the first integrator, and the input less the second. */
typedef struct {
    float first, excess;
} KilnSvfShares;

/* The loop is solved here, so that a sample waits for as few operations as can be. */
typedef struct {
    KilnSvfShares to_first, to_second, to_output;
    float lows;
} KilnSvfSettings;

typedef struct {
    float first, second;
} KilnSvf;

/* The cutoff is in radians a sample, below pi. `damping` is 1 / Q. The rest weigh the outputs. */
static inline KilnSvfSettings kiln_svf_settings(float radians, float damping, float lows,
                                                float bands, float highs)
{
    const float pace = tanf(radians / 2), scale = 1 / (1 + pace * (pace + damping));
    const KilnSvfShares high = { -(pace + damping) * scale, scale }, band = { scale, pace * scale };
    const float all_bands = bands + lows * pace;

    return (KilnSvfSettings){
        { 2 * band.first - 1, 2 * band.excess },
        { 2 * pace * band.first, 2 * pace * band.excess },
        { all_bands * band.first + highs * high.first,
          all_bands * band.excess + highs * high.excess },
        lows,
    };
}

static inline float kiln_svf_step(KilnSvf *filter, const KilnSvfSettings *settings, float input)
{
    const float first = filter->first, second = filter->second,
                excess = input + KILN_SVF_FLOOR - second;

    filter->first = first * settings->to_first.first + excess * settings->to_first.excess;
    filter->second =
        second + first * settings->to_second.first + excess * settings->to_second.excess;
    return second * settings->lows + first * settings->to_output.first +
           excess * settings->to_output.excess;
}

/*
 * The filter's answer to four samples at once, which waits for the last four no longer than one
 * sample does. The lanes are the four outputs, the first integrator, and the second one's change.
 */
typedef struct {
    KilnSvfSettings settings;
    KilnFloats to_first, to_excess[4];
} KilnSvfBlock;

void kiln_svf_plan(KilnSvfBlock *block, KilnSvfSettings settings);
/* Replaces each sample by what kiln_svf_step() would give. */
void kiln_svf_run(KilnSvf *filter, const KilnSvfBlock *block, float *samples, uint32_t count);
