/*
 * Bifurcator, a chip that exists only in software: four channels that each repeat the logistic map,
 * x → r x (1 - x), with r from 2 to 4. A clock is one sample, and levels are in 16 bits.
 *
 *   Each channel, 8 apart:  0 1  x     2 3  r     4 5  steps in 65536 clocks     6 7  left, right
 */
#pragma once

#include "core/dsp/resampler.h"

enum { KILN_BIFURCATOR_CHANNELS = 4 };

enum {
    KILN_BIFURCATOR_STATE,
    KILN_BIFURCATOR_GROWTH = 2,
    KILN_BIFURCATOR_RATE = 4,
    KILN_BIFURCATOR_VOLUME = 6,
    KILN_BIFURCATOR_CHANNEL_REGISTERS = 8,
};

/* All zero is its state after a reset. */
typedef struct {
    uint8_t registers[KILN_BIFURCATOR_CHANNELS][KILN_BIFURCATOR_CHANNEL_REGISTERS];
    uint32_t fractions[KILN_BIFURCATOR_CHANNELS];
    uint32_t time;
} KilnBifurcator;

/* Fills the resampler up to `end`. The registers may then be written. */
void kiln_bifurcator_run(KilnBifurcator *chip, const KilnOutput *output, KilnResampler *resampler,
                         uint32_t end);
