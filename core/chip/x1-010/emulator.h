/*
 * Seta's X1-010: sixteen voices, each of which plays a sample from ROM, or a wave of 128 steps
 * under an envelope of as many from the chip's RAM.
 */
#pragma once

#include "core/chip/sample/chip.h"

/* The same registers mean other things for a sample and for a wave. */
enum {
    KILN_X1_CONTROL,
    KILN_X1_LEVELS,
    KILN_X1_STEP,
    KILN_X1_START = 4,
    KILN_X1_END,
    KILN_X1_VOICE_SIZE = 8
};
enum {
    KILN_X1_WAVE = KILN_X1_LEVELS,
    KILN_X1_ENVELOPE_STEP = KILN_X1_START,
    KILN_X1_ENVELOPE = KILN_X1_END
};
enum { KILN_X1_KEY = 1, KILN_X1_PLAYS_WAVE = 2, KILN_X1_ONE_SHOT = 4, KILN_X1_HALF_SPEED = 0x80 };
enum {
    KILN_X1_ENVELOPES = 0x800,
    KILN_X1_WAVES = 0x1000,
    KILN_X1_RAM_SIZE = 0x2000,
    KILN_X1_BANKS = KILN_X1_RAM_SIZE, /* these are the board's */
};
enum {
    KILN_X1_VOICES = 16,
    KILN_X1_STEPS = 128,
    KILN_X1_PAGE = 4096,
    KILN_X1_SLOTS = 8,
    KILN_X1_BANK_SIZE = 1 << 17,
    KILN_X1_ENVELOPE_BITS = 10
};

typedef struct {
    KilnSampleState shared;
    uint8_t ram[KILN_X1_RAM_SIZE], banks[KILN_X1_SLOTS];
    uint32_t envelope_phases[KILN_X1_VOICES];
} KilnX1Chip;

/* For a KilnSampleDriver whose state begins with a KilnX1Chip. */
void kiln_x1_decode(KilnDevice *device, uint32_t address, uint8_t value, uint8_t before);
void kiln_x1_render(KilnDevice *device, KilnPcmSums *sums, uint32_t count);
