/* The shapes of a SID's waveforms, and the converters that they pass through. */
#pragma once

#include <stdint.h>

typedef enum { KILN_SID_8580, KILN_SID_6581, KILN_SID_MODELS } KilnSidModel;

enum { KILN_SID_TRIANGLE = 1, KILN_SID_SAW = 2, KILN_SID_PULSE = 4, KILN_SID_NOISE = 8 };
enum { KILN_SID_STEPS = 4096, KILN_SID_TOP = KILN_SID_STEPS - 1, KILN_SID_LEVEL_BITS = 4 };

typedef struct {
    /*
     * By waveform without the noise, and by the phase's top bits. The pulse is taken to be high.
     * One more step, which is 0, stands for all those where it is low.
     */
    uint16_t codes[KILN_SID_NOISE][KILN_SID_STEPS + 1];
    /* What the converter makes of a code, with KILN_SID_LEVEL_BITS of fraction. */
    uint16_t levels[KILN_SID_STEPS];
    /* The sum of a waveform's levels before each step, which gives its mean over any stretch. */
    uint32_t sums[KILN_SID_NOISE][KILN_SID_STEPS + 1];
    float gains[256]; /* by the envelope's level, and about equal to it */
} KilnSidWaves;

/* Computed at the first call, and kept. */
const KilnSidWaves *kiln_sid_waves(KilnSidModel model);
/* A code of `bits` through the model's resistor ladder. All ones give 2 to the power of `bits`. */
double kiln_sid_convert(KilnSidModel model, uint32_t bits, uint32_t code);
