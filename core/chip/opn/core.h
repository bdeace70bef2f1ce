/*
 * The FM part of Yamaha's OPN chips: their registers, LFO, extended third channel and CSM timer,
 * over the shared engine. Not emulated: timer B, the status and the test registers.
 *
 *   22 ----Esss LFO on, speed           30+ -dddmmmm detune, multiple    A0+ F-number, low
 *   24 timer A, high                    40+ -ttttttt total level         A4+ --bbbfff block, high
 *   25 timer A, low 2 bits              50+ kk-aaaaa key scale, attack   A8+, AC+ the same for
 *   27 MM-----L mode, load timer        60+ A--ddddd tremolo, decay          operators 3, 1, 2
 *   28 4321-ccc keys, channel           70+ ---sssss sustain rate        B0+ --fffaaa feedback,
 *                                       80+ llllrrrr sustain, release        algorithm
 *   Channels 4 to 6 are at 100 more.    90+ ----Eiah SSG-EG              B4+ LRaa-ppp LFO depths
 */
#pragma once

#include "core/chip/fm/engine.h"

enum { KILN_OPN_CHANNELS = 6, KILN_OPN_EXTENDED_CHANNEL = 2 };

enum {
    KILN_OPN_LFO = 0x22,
    KILN_OPN_TIMER_HIGH = 0x24,
    KILN_OPN_TIMER_LOW,
    KILN_OPN_MODE = 0x27,
    KILN_OPN_KEYS,
    KILN_OPN_MULTIPLE = 0x30,
    KILN_OPN_TOTAL_LEVEL = 0x40,
    KILN_OPN_ATTACK = 0x50,
    KILN_OPN_DECAY = 0x60,
    KILN_OPN_SUSTAIN = 0x70,
    KILN_OPN_RELEASE = 0x80,
    KILN_OPN_SSG = 0x90,
    KILN_OPN_PITCH = 0xA0,
    KILN_OPN_PITCH_HIGH = 4, /* after either kind of pitch register */
    KILN_OPN_OPERATOR_PITCH = 0xA8,
    KILN_OPN_ALGORITHM = 0xB0,
    KILN_OPN_OUTPUT = 0xB4,
};

enum { KILN_OPN_MODE_EXTENDED = 0x40, KILN_OPN_MODE_CSM = 0x80, KILN_OPN_TIMER_RUNS = 1 };

/* The address of a channel's register; an operator's lies 4 * op further on. */
static inline uint32_t kiln_opn_address(uint32_t channel, uint32_t first)
{
    return channel / 3 * 0x100 + first + channel % 3;
}

/* The extended channel's operator that has no pitch register of its own uses the channel's. */
static inline uint32_t kiln_opn_operator_pitch(uint32_t op)
{
    static const uint8_t addresses[] = { 0xA9, 0xA8, 0xAA, 0xA2 };

    return addresses[op];
}

typedef struct {
    KilnFmEngine engine;
    uint8_t registers[0x200];
    uint8_t pitch_latches[2]; /* the high bytes wait for their low ones */
    uint8_t keys[KILN_OPN_CHANNELS];
    uint32_t lfo, samples_to_lfo;
    uint8_t lfo_moves; /* those that the engine is told of only once it is heard */
    uint32_t samples_to_timer;
    bool timer_keyed;
} KilnOpn;

void kiln_opn_reset(KilnOpn *opn, KilnFmTraits traits);
void kiln_opn_write(KilnOpn *opn, uint16_t address, uint8_t value);
/* Gives every channel's output for `count` samples; with NULL, lets them pass cheaply. */
void kiln_opn_run(KilnOpn *opn, KilnInts *channels, uint32_t count);
