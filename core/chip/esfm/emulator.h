/*
 * ESS's ESFM in its native mode: 18 channels, each a chain of four OPL operators that have their
 * own pitch, and their own levels in and out. A clock is one sample, which is 288 of the chip's.
 * An operator has eight registers, at 32 times its channel plus 8 times its number:
 *
 *   0 to 3 as the OPL's 20+, 40+, 60+ and 80+   6 TVRLiii- deep tremolo and vibrato, sides, input
 *   4 F-number, low   5 dddbbbff delay, block    7 ooonnwww output, noise (operator 4), wave
 *
 * The keys follow at 240. Channels 17 and 18 have two each, for two operators at a time.
 */
#pragma once

#include "core/chip/fm/sink.h"
#include "core/chip/opl/slot.h"

enum { KILN_ESFM_CHANNELS = 18, KILN_ESFM_WHOLE_KEYS = 16, KILN_ESFM_BANKS = 3 };

enum {
    KILN_ESFM_CHARACTER,
    KILN_ESFM_LEVEL,
    KILN_ESFM_ATTACK,
    KILN_ESFM_RELEASE,
    KILN_ESFM_FNUM,
    KILN_ESFM_BLOCK,
    KILN_ESFM_INPUT,
    KILN_ESFM_OUTPUT,
    KILN_ESFM_OPERATOR_REGISTERS,
    KILN_ESFM_KEYS = 0x240,
    KILN_ESFM_REGISTERS = KILN_ESFM_KEYS + 20,
};

/* How one operator of eight channels is connected. */
typedef struct {
    KilnWords input_shift, input_mask;
    KilnInts output_shift, left, right;
} KilnEsfmStage;

/* Eight channels. Each bank runs only as far as its own writes need. */
typedef struct {
    KilnFmEngine engine;
    KilnEsfmStage stages[KILN_FM_OPERATORS];
    KilnInts first;              /* the latest output, which the second operator hears late */
    KilnInts snare, hat, cymbal; /* masks: the last operator's kind of noise */
    uint8_t feedbacks[KILN_LANES];
    KilnOplSlot slots[KILN_LANES][KILN_FM_OPERATORS];
    uint32_t delayed;                              /* a bit for each key that has yet to act */
    uint64_t dues[KILN_LANES * KILN_FM_OPERATORS]; /* the age at which it will */
    uint64_t age, next_due;                        /* in samples; no key is due before the second */
    KilnOplLfo lfo;
    uint64_t noise;
    uint32_t time;
} KilnEsfmBank;

typedef struct {
    KilnEsfmBank banks[KILN_ESFM_BANKS];
    uint8_t registers[KILN_ESFM_REGISTERS];
    uint32_t cleared; /* the samples of the block that banks can add to */
} KilnEsfmChip;

void kiln_esfm_reset(KilnEsfmChip *chip);
void kiln_esfm_write(KilnEsfmChip *chip, KilnFmSink sink, uint32_t time, uint16_t address,
                     uint8_t value);
void kiln_esfm_end_block(KilnEsfmChip *chip, KilnFmSink sink, uint32_t clocks);
