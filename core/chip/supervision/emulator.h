/*
 * The Watara Supervision's two pulses, its noise, and the channel that reads four-bit samples from
 * the cartridge. A clock is 64 of the processor's. Addresses count from $2000. A channel runs from
 * 0 to 15.
 */
#pragma once

#include "core/chip/step/emulator.h"

#include <stddef.h>

enum { KILN_SV_DMA = 2, KILN_SV_NOISE, KILN_SV_CHANNELS };
enum {
    KILN_SV_PULSES = 0x10,
    KILN_SV_PULSE_CONTROL = 2,
    KILN_SV_PULSE_LENGTH,
    KILN_SV_PULSE_STRIDE
};
enum {
    KILN_SV_DMA_ADDRESS = 0x18,
    KILN_SV_DMA_LENGTH = 0x1A,
    KILN_SV_DMA_CONTROL,
    KILN_SV_DMA_START
};
enum { KILN_SV_NOISE_RATE = 0x28, KILN_SV_NOISE_LENGTH, KILN_SV_NOISE_CONTROL };
/* Both of the latter controls have their sides, as KILN_SIDE_*, from this bit on. */
enum { KILN_SV_SIDES_SHIFT = 2, KILN_SV_BANK_SIZE = 0x4000, KILN_SV_LENGTH_UNIT = 16 };
enum {
    KILN_SV_PULSE_ON = 0x40,
    KILN_SV_NOISE_ON = 0x12,
    KILN_SV_LONG_NOISE = 1,
    KILN_SV_GO = 0x80
};

typedef struct {
    KilnStepCore core;
    bool pulses_apart; /* the first on the right and the second on the left */
    const uint8_t *memory;
    size_t memory_size;
    bool reading;
} KilnSupervision;

extern const KilnStepEmulator kiln_supervision_emulator;
