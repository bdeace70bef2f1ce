/*
 * Philips' SAA1099: two groups of three squares. Each group has a noise generator that its first
 * square can clock, and an envelope for its third, clocked by its second. A clock is two of the
 * chip's. A channel at full volume runs from 0 to 30.
 */
#pragma once

#include "core/chip/step/emulator.h"

enum { KILN_SAA_CHANNELS = 6, KILN_SAA_GROUP = 3 };
enum {
    KILN_SAA_AMPLITUDE = 0x00, /* a register a channel; the left side is the low nibble */
    KILN_SAA_FREQUENCY = 0x08,
    KILN_SAA_OCTAVE = 0x10, /* a nibble a channel */
    KILN_SAA_TONES = 0x14,  /* a bit a channel */
    KILN_SAA_NOISES,
    KILN_SAA_NOISE_RATE, /* a nibble a group */
    KILN_SAA_ENVELOPE = 0x18,
    KILN_SAA_CONTROL = 0x1C,
};
enum { KILN_SAA_ENABLE = 1, KILN_SAA_HOLD };

typedef struct {
    uint8_t control; /* in force: its register takes over at the end of a ramp */
    uint8_t position;
    bool running, waiting;
} KilnSaaEnvelope;

typedef struct {
    KilnStepCore core;
    KilnSaaEnvelope envelopes[2];
} KilnSaa;

extern const KilnStepEmulator kiln_saa_emulator;

void kiln_saa_reset(KilnSaa *saa);
