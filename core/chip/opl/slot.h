/* An operator as the OPL, the OPLL and the ESFM all describe it, with their LFO and their drums. */
#pragma once

#include "core/chip/fm/operator.h"

enum {
    KILN_OPL_TREMOLO = 0x80,
    KILN_OPL_VIBRATO = 0x40,
    KILN_OPL_HOLDS = 0x20,
    KILN_OPL_SCALES_RATES = 0x10,
};

typedef struct {
    uint8_t character;       /* the four switches above the multiple */
    uint8_t level;           /* level scaling above the total level */
    uint8_t attack_decay;    /* a nibble each */
    uint8_t sustain_release; /* the sustain level, and the rate after it unless it holds */
    uint8_t release;         /* the rate once the key is up */
    uint8_t wave;
    uint8_t reset; /* KilnFmReset */
    bool deep_tremolo, deep_vibrato;
    bool low_split; /* rates scale by the F-number's second bit, not its first */
    uint16_t pitch; /* the block above 10 bits of F-number */
} KilnOplSlot;

/* It is the same for all operators, and never stops. */
typedef struct {
    uint32_t age;    /* in samples */
    uint8_t tremolo; /* 0 to 26 */
    uint8_t vibrato; /* 0 to 7 */
} KilnOplLfo;

/* The LFO stands still within each run of this many samples. */
enum { KILN_OPL_PIECE = 64 };

static inline uint32_t kiln_opl_piece(const KilnOplLfo *lfo, uint32_t wanted)
{
    return MIN(wanted, KILN_OPL_PIECE - lfo->age % KILN_OPL_PIECE);
}

void kiln_opl_lfo_pass(KilnOplLfo *lfo, uint32_t samples);
/* Catches up with its age. Returns the switches of the operators that must then be swayed. */
uint32_t kiln_opl_lfo_read(KilnOplLfo *lfo);

/* Where the engine has an operator. */
typedef struct {
    KilnFmEngine *engine;
    uint32_t lane, op;
} KilnOplSeat;

/* Gives the engine a slot's pitch and level, as the LFO now bends them. */
void kiln_opl_slot_sway(const KilnOplSlot *slot, const KilnOplLfo *lfo, KilnOplSeat seat);
/* Gives a slot new settings, and the engine what follows from those that differ. */
void kiln_opl_slot_change(KilnOplSlot *slot, const KilnOplSlot *next, const KilnOplLfo *lfo,
                          KilnOplSeat seat);

/*
 * The noise is a shift register of 23 bits that steps for every operator. Each second or fourth of
 * its bits form the same sequence again, so a drum that takes those needs only 9 steps a sample.
 */
uint32_t kiln_opl_noise_start(uint32_t first, uint32_t stride);

static inline uint32_t kiln_opl_noise_next(uint32_t noise)
{
    return noise >> 9 | ((noise ^ noise >> 14) & 0x1FF) << 14;
}

/* For kiln_fm_wave(), which then needs no code for the fold that these chips lack. */
static inline uint32_t kiln_opl_folds(const KilnFmWaves *waves)
{
    return waves->any & ~(uint32_t)KILN_FM_SQUARED;
}

/* Drums make their phase from bits of two operators' phases, and from a bit of noise. */
typedef struct {
    KilnWords snare, hat, cymbal;
} KilnOplDrums;

KILN_VECTOR_INLINE KilnOplDrums kiln_opl_drums(KilnWords hat_phase, KilnWords cymbal_phase,
                                               KilnWords noise, uint32_t cymbal_entry)
{
    const KilnWords a = hat_phase >> 22, b = cymbal_phase >> 22;
    const KilnWords ring = ((a >> 2 ^ a >> 7) | (a >> 3 ^ b >> 5) | (b >> 3 ^ b >> 5)) & 1;
    const KilnWords tone = a >> 8 & 1;

    return (KilnOplDrums){
        (tone << 9 | ((tone ^ noise) & 1) << 8) << 22,
        (ring << 9 | (0x34 ^ (-((ring ^ noise) & 1) & (0x34 ^ 0xD0)))) << 22,
        (ring << 9 | cymbal_entry) << 22,
    };
}

KILN_VECTOR_INLINE KilnWords kiln_opl_choose(KilnInts mask, KilnWords chosen, KilnWords otherwise)
{
    return (KilnWords)kiln_select(mask, (KilnInts)chosen, (KilnInts)otherwise);
}
