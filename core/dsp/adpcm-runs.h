/*
 * Yamaha's ADPCM-A and ADPCM-B for a whole memory of samples. A code must wait for the one before
 * it, so a processor takes little longer over several samples than over one.
 */
#pragma once

#include "core/dsp/adpcm.h"

#include <stddef.h>

/* A stretch of a sample that is yet to be coded, at two frames a byte. */
typedef struct {
    KilnAdpcm state;
    const int16_t *pcm;
    uint8_t *data;
    size_t size;
} KilnAdpcmRun;

typedef struct {
    /* Codes every run, and leaves each at its end. */
    void (*encode)(KilnAdpcmRun *runs, size_t count);
    KilnAdpcmStep *step;
    int32_t top_step; /* the most that a state's `step` can be */
} KilnAdpcmCoding;

extern const KilnAdpcmCoding kiln_adpcm_a, kiln_adpcm_b;

/* The decoder's state after `frames` of `data`, which decode to `pcm`. Seldom reads them all. */
KilnAdpcm kiln_adpcm_state_after(const KilnAdpcmCoding *coding, const uint8_t *data,
                                 const int16_t *pcm, size_t frames);
