/*
 * Microchip's AY8930 in its expanded mode: an AY with 16-bit periods, 32 levels, and a duty cycle
 * and an envelope for each channel. A clock is 4 of the chip's. A channel's levels run from 0 to 1.
 */
#pragma once

#include "core/chip/ay/emulator.h"

/* The shape register's high digit gives the mode and the bank. Bank B counts from 10 here. */
enum { KILN_AY8930_EXPANDED = 0xA0, KILN_AY8930_BANK_B = 0x10 };
enum { KILN_AY8930_DUTY = 0x16, KILN_AY8930_NOISE_AND = 0x19, KILN_AY8930_NOISE_OR };

/* The registers of each channel's envelope. The first channel's are those of any AY. */
extern const uint8_t kiln_ay8930_periods[KILN_AY_CHANNELS], kiln_ay8930_shapes[KILN_AY_CHANNELS];

/* Times are in 32nds of a clock. */
typedef struct {
    uint64_t origin; /* when it had made `steps` */
    uint32_t steps, period;
} KilnAy8930Counter;

typedef struct {
    KilnAyOutputs outputs;
    uint8_t registers[2 * KILN_AY_REGISTERS];
    KilnAy8930Counter tones[KILN_AY_CHANNELS], envelopes[KILN_AY_CHANNELS];
    uint32_t random;
    bool noise;
    uint64_t noise_changed;
    uint64_t time, block_start;
    KilnLevel level;
} KilnAy8930;

void kiln_ay8930_reset(KilnAy8930 *ay, float crosstalk);
void kiln_ay8930_write(KilnAy8930 *ay, const KilnOutput *output, uint32_t time, uint16_t address,
                       uint8_t value);
void kiln_ay8930_end_block(KilnAy8930 *ay, const KilnOutput *output, uint32_t clocks);
