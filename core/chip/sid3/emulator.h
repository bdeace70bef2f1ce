/*
 * SID3, a chip that exists only in software: six channels in the manner of the SID, and one for a
 * wavetable or a streamed sample. Any channel can sync, ring or phase-modulate any other. A clock
 * is KILN_SID3_CYCLES of the chip's, and levels are in 16 bits.
 */
#pragma once

#include "core/chip/sid/waves.h"
#include "core/chip/sid3/shaping.h"
#include "core/dsp/mixer.h"

typedef struct {
    uint8_t registers[KILN_SID3_CHANNEL_REGISTERS];
    uint32_t stride, noise_stride, width, taps; /* strides are for each clock */
    const uint16_t *special;
    float gains[2];

    uint32_t phase, noise; /* a cycle is 2^32 */
    uint32_t noise_phase;
    float wave, output, earlier_output;
    KilnSid3Envelope envelope;
    KilnSid3Filters filters;
} KilnSid3Channel;

typedef struct {
    float clock; /* the chip's, in hertz */
    const KilnSidWaves *waves;
    KilnSid3Channel channels[KILN_SID3_CHANNELS];
    uint8_t table[KILN_SID3_TABLE_STEPS];
    uint32_t time;
    KilnLevel level;
} KilnSid3Chip;

void kiln_sid3_reset(KilnSid3Chip *chip, float clock);
void kiln_sid3_write(KilnSid3Chip *chip, const KilnOutput *output, uint32_t time, uint16_t address,
                     uint8_t value);
void kiln_sid3_end_block(KilnSid3Chip *chip, const KilnOutput *output, uint32_t clocks);
