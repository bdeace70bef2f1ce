/* The metronome's click: a short tone, higher on the first beat of a bar. */
#pragma once

#include "core/song/grid.h"

typedef struct {
    float level, decay;
    float phase, step; /* in radians */
} KilnMetronome;

void kiln_metronome_strike(KilnMetronome *metronome, KilnAccent accent, uint32_t rate);
/* Adds to left and right pairs. */
void kiln_metronome_mix(KilnMetronome *metronome, float *frames, uint32_t count);
