/*
 * Atari's POKEY: four dividers, each of which flips its output or samples a polynomial counter.
 * A clock is one of the machine's 1.79 MHz. A channel swings between minus and plus its volume.
 *
 * Not emulated: the serial port, timers' interrupts, the reset state, and the way in which a real
 * chip compresses loud sums.
 */
#pragma once

#include "core/catalog/pokey.h"
#include "core/dsp/mixer.h"

typedef struct {
    uint32_t next; /* when its divider runs out */
    bool high;
    bool latch; /* the filter's: it is XORed with `high` */
} KilnPokeyChannel;

typedef struct {
    uint8_t registers[16];
    KilnPokeyChannel channels[KILN_POKEY_CHANNELS];
    uint32_t time;
    uint64_t age; /* clocks before this block, which is where the polynomials stand */
    KilnLevel level;
} KilnPokey;

void kiln_pokey_reset(KilnPokey *pokey);
void kiln_pokey_write(KilnPokey *pokey, const KilnOutput *output, uint32_t time, uint16_t address,
                      uint8_t value);
void kiln_pokey_end_block(KilnPokey *pokey, const KilnOutput *output, uint32_t clocks);
