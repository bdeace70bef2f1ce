/*
 * Atari's POKEY: four dividers, each of which flips its output or samples a polynomial counter.
 * A clock is one of the machine's 1.79 MHz. A channel swings between minus and plus its volume.
 *
 * Not emulated: the serial port, timers' interrupts, the reset state, and the way in which a real
 * chip compresses loud sums.
 */
#pragma once

#include "core/catalog/pokey.h"
#include "core/chip/step/emulator.h"

typedef struct {
    uint32_t next; /* when its divider runs out, from the start of the span */
    bool high;
    bool latch; /* the filter's: it is XORed with `high` */
} KilnPokeyChannel;

typedef struct {
    KilnStepCore core;
    KilnPokeyChannel channels[KILN_POKEY_CHANNELS];
    uint64_t age; /* clocks before this span, which is where the polynomials stand */
} KilnPokey;

extern const KilnStepEmulator kiln_pokey_emulator;

void kiln_pokey_reset(KilnPokey *pokey);
