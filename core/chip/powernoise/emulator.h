/*
 * PowerNoise, from the Hexheld fantasy console: three shift registers with free taps, and a slope
 * generator. A clock is KILN_POWERNOISE_CYCLES of the chip's. A channel's levels run from 0 to 15.
 *
 *   00 E----vvv on, volume     Each channel, 8 apart:     Noise:                Slope:
 *   08 10  I/O ports           01 E------- on             01 ------AB modulates  01 -RCCSSDD
 * restart; 18 the slope's level       02 03 start count (12         the slope, tap B       of A and
 * B: clip, bits), octave           04 05 shift register      set first, down 07 left, right 06 taps
 * A, B           04 05 lengths  06 steps
 */
#pragma once

#include "core/dsp/mixer.h"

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
    uint8_t registers[KILN_POWERNOISE_CHANNELS][KILN_POWERNOISE_CHANNEL_REGISTERS];
    int32_t waits[KILN_POWERNOISE_CHANNELS]; /* in cycles */
    uint8_t high;                            /* a bit for each shift register's output */
    uint16_t part, steps;                    /* where the slope is */
    uint32_t time;
    KilnLevel level;
} KilnPowerNoiseChip;

void kiln_powernoise_reset(KilnPowerNoiseChip *chip);
void kiln_powernoise_write(KilnPowerNoiseChip *chip, const KilnOutput *output, uint32_t time,
                           uint16_t address, uint8_t value);
void kiln_powernoise_end_block(KilnPowerNoiseChip *chip, const KilnOutput *output, uint32_t clocks);
