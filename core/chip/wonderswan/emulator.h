/*
 * The WonderSwan's four waves of 32 four-bit steps. The second can be a DAC, the third has a sweep
 * and the fourth can be noise. A clock is a sample, at 24 kHz. Addresses count from port $80, and
 * the waves, which are in main memory, follow the ports. A channel runs from 0 to 225.
 */
#pragma once

#include "core/chip/step/emulator.h"

enum { KILN_SWAN_DAC = 1, KILN_SWAN_SWEPT, KILN_SWAN_NOISY, KILN_SWAN_CHANNELS };
enum { KILN_SWAN_STEPS = 32, KILN_SWAN_DIVIDER = 128 };
enum {
    KILN_SWAN_FREQUENCY = 0x00,
    KILN_SWAN_VOLUME = 0x08, /* the DAC's level is in its channel's */
    KILN_SWAN_SWEEP_STEP = 0x0C,
    KILN_SWAN_SWEEP_TIME,
    KILN_SWAN_NOISE,
    KILN_SWAN_WAVE_BASE,
    KILN_SWAN_CONTROL, /* a bit for each channel, and 4 higher one for its special use */
    KILN_SWAN_OUTPUT,
    KILN_SWAN_DAC_VOLUME = 0x14,
    KILN_SWAN_WAVES = 0x40,
};
enum { KILN_SWAN_NOISE_RESET = 8, KILN_SWAN_NOISE_RUNS = 0x10 };

typedef struct {
    KilnStepCore core;
    bool speaker; /* eight bits in mono, in the place of the headphones */
    uint32_t counts[KILN_SWAN_CHANNELS], noise, sweep_count;
} KilnSwan;

extern const KilnStepEmulator kiln_swan_emulator;
