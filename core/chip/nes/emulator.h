/*
 * The sound unit of the NES's 2A03: two pulses, a triangle, noise and delta-coded samples. A clock
 * is one of the processor's. The channels meet in two networks that are not linear, and full scale
 * is 1. Not emulated: interrupts, and the cycles that fetching a sample takes from the processor.
 *
 * The 5E01 is an imagined successor, with other pulses, 32 noise rates, and three more waves that
 * the triangle's unused register chooses.
 */
#pragma once

#include "core/dsp/mixer.h"

#include <stddef.h>

enum {
    KILN_NES_PULSE_1,
    KILN_NES_PULSE_2,
    KILN_NES_TRIANGLE,
    KILN_NES_NOISE,
    KILN_NES_DPCM,
    KILN_NES_CHANNELS
};

/* Addresses count from $4000, where each channel has four registers. */
enum { KILN_NES_CONTROL, KILN_NES_SWEEP, KILN_NES_LOW, KILN_NES_HIGH };
enum {
    KILN_NES_DPCM_RATE = 0x10,
    KILN_NES_DPCM_LEVEL,
    KILN_NES_DPCM_ADDRESS,
    KILN_NES_DPCM_LENGTH,
    KILN_NES_STATUS = 0x15,
    KILN_NES_FRAME_COUNTER = 0x17,
    KILN_NES_BANK = 0x18, /* the cartridge's: which 16 KiB of `memory` samples are read from */
    KILN_NES_BANK_SIZE = 0x4000,
};

typedef struct {
    uint8_t registers[4];
    uint8_t length;            /* in half frames */
    uint8_t decay, decay_wait; /* the envelope, or in `decay` the triangle's linear counter */
    uint8_t sweep_wait;
    bool restart, sweep_restart;
    uint32_t step, next;
} KilnNesChannel;

/* The second network takes three times the triangle, twice the noise, and the samples. */
enum { KILN_NES_OTHER_SUMS = 3 * 15 + 2 * 15 + 128 };

typedef struct {
    bool pal, is_5e01;
    const uint8_t *memory;
    size_t memory_size;

    KilnNesChannel channels[KILN_NES_CHANNELS];
    uint8_t enabled, bank;
    bool triangle_started;
    uint16_t noise;
    struct {
        uint16_t address, remaining;
        uint8_t level, bits, bit_count, buffer;
        bool buffered, silent;
    } dpcm;

    bool five_steps;
    uint32_t frame, next_frame;
    uint32_t pulse_time, other_time; /* how far each network has run */
    KilnLevel pulse_level, other_level;
    float others_mixed[KILN_NES_OTHER_SUMS];
} KilnNes;

void kiln_nes_reset(KilnNes *nes, bool pal, bool is_5e01);
void kiln_nes_write(KilnNes *nes, const KilnOutput *output, uint32_t time, uint16_t address,
                    uint8_t value);
void kiln_nes_end_block(KilnNes *nes, const KilnOutput *output, uint32_t clocks);
