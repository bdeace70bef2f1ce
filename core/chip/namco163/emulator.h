/*
 * The Namco 163: 128 bytes that hold four-bit waves and, from the top down, the registers of up to
 * eight channels. The channels take turns at one DAC, each for a clock, which is 15 of the
 * processor's cycles. A channel runs from -120 to 105.
 */
#pragma once

#include "core/chip/step/emulator.h"

enum { KILN_N163_SIZE = 128, KILN_N163_STRIDE = 8, KILN_N163_COUNT = 0x7F };
/* A frequency has three bytes, each followed by one of the phase. The last also has the length. */
enum { KILN_N163_FREQUENCY = 0, KILN_N163_LENGTH = 4, KILN_N163_START = 6, KILN_N163_VOLUME };

static inline uint32_t kiln_n163_channel_address(uint32_t channel)
{
    return KILN_N163_SIZE - KILN_N163_STRIDE * (channel + 1);
}

typedef struct {
    KilnStepCore core;
    bool mixed; /* the mean of each round is heard, not the turns and their whine */
    uint32_t turn;
    int32_t sum;
} KilnN163Chip;

extern const KilnStepEmulator kiln_n163_emulator;
