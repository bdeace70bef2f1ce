/*
 * PowerNoise, from the Hexheld fantasy console: three shift registers with free taps, and a slope
 * generator. A clock is KILN_POWERNOISE_CYCLES of the chip's. A channel's levels run from 0 to 15.
 *
 *   The chip               00  E----vvv: on, volume    08 10  I/O ports    18  the slope's level
 *   Each channel, 8 apart  02 03  start count in 12 bits, and octave       07  left, right
 *   A noise                01  E-----MB: on, modulates the slope, tap B is used
 *                          04 05  shift register       06  taps A and B
 *   The slope              01  ERCCSSDD: on, restart; for each of two parts: clip, set first, down
 *                          04 05  the parts' lengths   06  their steps
 */
#pragma once

#include "core/chip/step/emulator.h"

enum { KILN_POWERNOISE_CHANNELS = 4, KILN_POWERNOISE_SLOPE = 3, KILN_POWERNOISE_CYCLES = 32 };

enum {
    KILN_POWERNOISE_OTHER, /* the chip's control, the two ports, and the slope's level */
    KILN_POWERNOISE_CONTROL,
    KILN_POWERNOISE_PITCH,
    KILN_POWERNOISE_DATA = 4,
    KILN_POWERNOISE_SHAPE = 6,
    KILN_POWERNOISE_VOLUME,
    KILN_POWERNOISE_CHANNEL_REGISTERS,
};

enum { KILN_POWERNOISE_ON = 0x80, KILN_POWERNOISE_RESTART = 0x40, KILN_POWERNOISE_COUNTS = 4096 };

typedef struct {
    KilnStepCore core;
    int32_t waits[KILN_POWERNOISE_CHANNELS]; /* in cycles */
    uint8_t high;                            /* a bit for each shift register's output */
    uint16_t part, steps;                    /* where the slope is */
} KilnPowerNoiseChip;

extern const KilnStepEmulator kiln_powernoise_emulator;

void kiln_powernoise_reset(KilnPowerNoiseChip *chip);
