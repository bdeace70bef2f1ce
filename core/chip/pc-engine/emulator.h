/*
 * The sound unit of the PC Engine's HuC6280: six waves of 32 five-bit steps, each of which can be a
 * plain DAC instead. The last two can be noise, and the second can bend the pitch of the first.
 * A clock is one of 3.58 MHz. A channel at full volume runs from 0 to 31.
 */
#pragma once

#include "core/chip/step/emulator.h"

enum { KILN_PCE_CHANNELS = 6, KILN_PCE_FIRST_NOISE = 4, KILN_PCE_STEPS = 32 };

/* Those from the period to the noise belong to the selected channel. */
enum {
    KILN_PCE_SELECT,
    KILN_PCE_MAIN_BALANCE,
    KILN_PCE_PERIOD,
    KILN_PCE_CONTROL = 4,
    KILN_PCE_BALANCE,
    KILN_PCE_DATA,
    KILN_PCE_NOISE,
    KILN_PCE_LFO_PERIOD,
    KILN_PCE_LFO_CONTROL,
};
enum { KILN_PCE_ON = 0x80, KILN_PCE_DIRECT = 0x40 };

typedef struct {
    uint8_t registers[KILN_PCE_NOISE + 1];
    uint8_t wave[KILN_PCE_STEPS];
} KilnPceChannel;

typedef struct {
    KilnStepCore core;
    KilnPceChannel channels[KILN_PCE_CHANNELS];
    bool centred; /* the HuC6280A, whose levels lie on both sides of 0 */
} KilnPce;

extern const KilnStepEmulator kiln_pce_emulator;

void kiln_pce_reset(KilnPce *pce, bool centred);
