/*
 * The sound of the Enterprise's Dave: three dividers, each of which flips its output or samples a
 * polynomial counter, and a noise. Each of the four can be cut by the next (a high-pass) and ring
 * modulated by the one after. Either side can be a DAC instead. A clock is one of 500 kHz, and
 * addresses count from port $A0. A channel runs from 0 to 63.
 */
#pragma once

#include "core/chip/step/emulator.h"

/* The DACs count as channels only for muting. */
enum { KILN_DAVE_NOISE = 3, KILN_DAVE_CHANNELS, KILN_DAVE_DACS = 2 };
enum {
    KILN_DAVE_NOISE_MODE = 6, /* before it, two registers for each divider */
    KILN_DAVE_CONTROL,
    KILN_DAVE_VOLUMES, /* four left, four right; the first of each is also the DAC */
    KILN_DAVE_SYSTEM = 0x1F,
};
/* Of a divider's high byte and of the noise's mode; of the control; of the system register. */
enum {
    KILN_DAVE_SWAP = 0x10,
    KILN_DAVE_LOW_PASS = 0x20,
    KILN_DAVE_HIGH_PASS = 0x40,
    KILN_DAVE_RING = 0x80
};
enum { KILN_DAVE_LEFT_DAC = 8, KILN_DAVE_SLOW = 2 };

typedef struct {
    KilnStepCore core;
    uint64_t age;             /* in clocks, which is where the polynomials stand */
    uint8_t latches, outputs; /* a bit for each channel: before and after its ring modulator */
    bool noise;
} KilnDave;

extern const KilnStepEmulator kiln_dave_emulator;

/* Makes the tables that all share. Call it off the audio thread first. */
void kiln_dave_prepare(void);
