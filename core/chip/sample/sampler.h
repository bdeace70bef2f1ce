/* One voice of a sample chip: it steps through 16-bit frames, loops them and interpolates. */
#pragma once

#include "core/song/assets.h"

typedef enum { KILN_HOLD, KILN_LINEAR, KILN_CUBIC, KILN_SINC } KilnInterpolation;

enum { KILN_SAMPLER_HISTORY = 8, KILN_SAMPLER_ONE = 1 << 16 };

typedef struct {
    /* NULL once it has ended. A loop is none if `loop_end` is 0. */
    const int16_t *frames;
    int32_t length, loop_start, loop_end;
    KilnLoopMode loop_mode;

    int32_t position;
    bool backward;
    uint32_t fraction, step;               /* in 1/KILN_SAMPLER_ONE frames */
    int16_t history[KILN_SAMPLER_HISTORY]; /* the frames last passed, the latest last */
} KilnSampler;

/* Makes the tables that all samplers share. Call it off the audio thread first. */
void kiln_sampler_prepare(void);
/* Sets what it plays and leaves its place alone. With no sample, it ends. */
void kiln_sampler_load(KilnSampler *sampler, const KilnSample *sample, const int16_t *frames);
void kiln_sampler_load_cycle(KilnSampler *sampler, const int16_t *frames, int32_t length);
void kiln_sampler_start(KilnSampler *sampler, uint32_t position);
/* Moves on by a step and gives the level there. */
int32_t kiln_sampler_next(KilnSampler *sampler, KilnInterpolation interpolation);
void kiln_sampler_skip(KilnSampler *sampler, uint32_t steps);
