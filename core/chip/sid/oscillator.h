/*
 * The SID's three oscillators. They give a sample for every KILN_SID_SAMPLE_CYCLES, which is the
 * waveform's mean over those cycles, so that little of it aliases.
 */
#pragma once

#include "core/chip/sid/waves.h"

#include <stdbool.h>

enum { KILN_SID_VOICES = 3, KILN_SID_SAMPLE_CYCLES = 8, KILN_SID_PIECE = 128 };

/* The low half of the control register. Its high half is the waveform. */
enum { KILN_SID_GATE = 1, KILN_SID_SYNC = 2, KILN_SID_RING = 4, KILN_SID_TEST = 8 };

/* How SID2 combines waveforms. */
typedef enum { KILN_SID_COUPLED, KILN_SID_AND, KILN_SID_OR, KILN_SID_XOR } KilnSidMix;

typedef struct {
    uint32_t frequency, width;
    uint8_t wave, switches;
    uint8_t mix, noise_mode; /* SID2's */

    uint32_t phase, noise;           /* of 24 and 23 bits */
    uint16_t floating;               /* the code that lingers while no waveform is selected */
    uint32_t until_fade, until_fill; /* in samples: for that code, and for the noise under test */
} KilnSidOscillator;

typedef struct {
    KilnSidModel model;
    bool sid2;
    const KilnSidWaves *waves;
    KilnSidOscillator voices[KILN_SID_VOICES];
} KilnSidOscillators;

void kiln_sid_oscillators_reset(KilnSidOscillators *bank, KilnSidModel model, bool sid2);
void kiln_sid_oscillators_control(KilnSidOscillators *bank, uint32_t index, uint8_t value);
void kiln_sid_oscillators_set_noise(KilnSidOscillators *bank, uint32_t index, uint8_t mode);
/* The level that the envelope leaves unchanged. */
uint32_t kiln_sid_oscillators_centre(const KilnSidOscillators *bank);
/* Gives at most KILN_SID_PIECE levels of each voice that has a bit in `wanted`. */
void kiln_sid_oscillators_render(KilnSidOscillators *bank, float levels[][KILN_SID_PIECE],
                                 uint32_t count, uint32_t wanted);
/* Lets any number of samples pass, without sync and noise. */
void kiln_sid_oscillators_skip(KilnSidOscillators *bank, uint32_t count);
