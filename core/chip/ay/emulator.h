/*
 * General Instrument's AY-3-8910 and its relatives: three square waves that share a noise generator
 * and an envelope. A clock is one count of the tone dividers. A channel's levels run from 0 to 1.
 * The I/O ports hold what is written and drive nothing.
 */
#pragma once

#include "core/dsp/mixer.h"

enum { KILN_AY_CHANNELS = 3 };

typedef enum {
    KILN_AY_8910,
    KILN_AY_YM2149,
    KILN_AY_SUNSOFT,
    KILN_AY_8914,
    KILN_AY_8930
} KilnAyModel;

/* As the AY-3-8910 numbers them, for every model. */
enum {
    KILN_AY_TONE, /* low and high byte of each channel */
    KILN_AY_NOISE = 6,
    KILN_AY_MIXER,
    KILN_AY_AMPLITUDE, /* of each channel */
    KILN_AY_ENVELOPE_LOW = 11,
    KILN_AY_ENVELOPE_HIGH,
    KILN_AY_SHAPE,
    KILN_AY_PORT_A,
    KILN_AY_PORT_B,
    KILN_AY_REGISTERS,
};

/* The generators: each channel's tone, then these. */
enum { KILN_AY_NOISE_TIMER = KILN_AY_CHANNELS, KILN_AY_ENVELOPE_TIMER, KILN_AY_TIMERS };

typedef struct {
    float levels[32];               /* by envelope step; a 4-bit amplitude a is step 2a + 1 */
    float pan[KILN_AY_CHANNELS][2]; /* each channel's share of each side */
} KilnAyOutputs;

/* With `crosstalk` below 1, A leans left and C right. */
void kiln_ay_outputs_init(KilnAyOutputs *outputs, KilnAyModel model, float crosstalk);
/* `position` is how far an envelope has come since its shape was written, in 32nds of a ramp. */
bool kiln_ay_envelope_rests(uint8_t shape, uint32_t position);
uint32_t kiln_ay_envelope_step(uint8_t shape, uint32_t position);

typedef struct {
    uint32_t period, next, count; /* `count` is how often it has fired */
} KilnAyCounter;

typedef struct {
    KilnAyModel model; /* any but the AY8930 */
    KilnAyOutputs outputs;

    uint8_t registers[KILN_AY_REGISTERS];
    KilnAyCounter timers[KILN_AY_TIMERS];
    uint32_t time, noise;
    KilnLevel levels[KILN_AY_CHANNELS];
} KilnAy;

void kiln_ay_reset(KilnAy *ay, KilnAyModel model, float crosstalk);
void kiln_ay_write(KilnAy *ay, const KilnOutput *output, uint32_t time, uint16_t address,
                   uint8_t value);
void kiln_ay_end_block(KilnAy *ay, const KilnOutput *output, uint32_t clocks);
