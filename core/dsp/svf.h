/* A state-variable filter whose integrators follow the trapezoid rule: stable at any cutoff. */
#pragma once

#include <math.h>

typedef struct {
    float pace, feedback, scale;
    float lows, bands, highs; /* each output's share */
} KilnSvfSettings;

typedef struct {
    float first, second;
} KilnSvf;

/* `radians` is the cutoff for each sample, below pi; `damping` is 1 / Q. */
static inline KilnSvfSettings kiln_svf_settings(float radians, float damping, float lows,
                                                float bands, float highs)
{
    const float pace = tanf(radians / 2), feedback = pace + damping;

    return (KilnSvfSettings){ pace, feedback, 1 / (1 + pace * feedback), lows, bands, highs };
}

static inline float kiln_svf_step(KilnSvf *filter, const KilnSvfSettings *settings, float input)
{
    /* The offset keeps a dying ring out of the denormal numbers, which are slow. */
    const float excess = (input + 1e-12F - filter->second) - settings->feedback * filter->first;
    const float band = filter->first + excess * (settings->scale * settings->pace);
    const float low = filter->second + settings->pace * band;

    filter->first += excess * (2 * settings->scale * settings->pace);
    filter->second += 2 * settings->pace * band;
    return settings->lows * low + settings->bands * band +
           settings->highs * settings->scale * excess;
}
