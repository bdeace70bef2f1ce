/*
 * The OPN chips that have an SSG, which is a YM2149: the YM2203, and with ADPCM units the YM2608
 * and the YM2610. A clock is one sample of the FM. Levels are in 16 bits.
 */
#pragma once

#include "core/chip/adpcm/unit.h"
#include "core/chip/ay/emulator.h"
#include "core/chip/opn/core.h"
#include "core/dsp/resampler.h"

/* What sets one of them apart. */
typedef struct {
    uint8_t channels; /* a bit for each of the FM's */
    float fm_gain, ssg_gain;
    /* The first registers of the ADPCM units, or 0. */
    uint16_t adpcm_a, adpcm_b;
    bool rhythm;
    uint8_t adpcm_b_shift;
} KilnOpnModel;

extern const KilnOpnModel kiln_ym2203, kiln_ym2608, kiln_ym2610, kiln_ym2610b;

/* The bits of output.muted that follow the FM's. */
enum {
    KILN_OPN_MUTES_SSG = KILN_OPN_CHANNELS,
    KILN_OPN_MUTES_A = KILN_OPN_MUTES_SSG + KILN_AY_CHANNELS,
    KILN_OPN_MUTES_B = KILN_OPN_MUTES_A + KILN_ADPCM_A_CHANNELS,
};

typedef struct {
    const KilnOpnModel *model;
    float fm_level, ssg_level; /* as the board mixes them; the first is the ADPCM's too */
    uint32_t ssg_halves;       /* of the SSG's clocks, in one of the FM's */

    KilnOpn opn;
    KilnAy ssg;
    KilnAdpcmA adpcm_a;
    KilnAdpcmB adpcm_b;
    uint32_t time;
    uint32_t ssg_lag; /* the half clock by which the SSG's block starts late, if it does */
} KilnOpnChip;

/* What a chip is connected to. The SSG goes straight to the output, and the rest is resampled. */
typedef struct {
    const KilnOutput *output;
    KilnResampler *resampler;
    KilnRom adpcm_a, adpcm_b;
} KilnOpnBoard;

/* The first four members must be set, and the rest zero. Rounds the output's rate a little. */
void kiln_opn_chip_reset(KilnOpnChip *chip, KilnOutput *output);
void kiln_opn_chip_write(KilnOpnChip *chip, const KilnOpnBoard *board, uint32_t time,
                         uint16_t address, uint8_t value);
void kiln_opn_chip_end_block(KilnOpnChip *chip, const KilnOpnBoard *board, uint32_t clocks);
