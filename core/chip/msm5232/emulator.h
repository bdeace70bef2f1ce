/*
 * OKI's MSM5232, an organ chip: eight voices in two groups. Each voice gives squares in four
 * octaves, and has an envelope that charges a capacitor. A clock is 16 of the chip's, and levels
 * are in 16 bits.
 *
 *   Each voice  00+  Kppppppp: key, semitone (58 is noise)
 *               10+  the voltage at its envelope pin, from 0 to 127: the board's, and no register
 *   Each group  08+  attack    0A+  decay
 *               0C+  --EAoooo: internal envelope, hold the attack, 2' 4' 8' 16'
 */
#pragma once

#include "core/chip/step/emulator.h"
#include "core/dsp/vector.h"

enum { KILN_MSM5232_VOICES = 8, KILN_MSM5232_GROUP = 4, KILN_MSM5232_OCTAVES = 4 };

enum {
    KILN_MSM5232_ATTACK = 8,
    KILN_MSM5232_DECAY = 0x0A,
    KILN_MSM5232_CONTROL = 0x0C,
    KILN_MSM5232_PIN = 0x10,
};

enum { KILN_MSM5232_KEY = 0x80, KILN_MSM5232_NOISE = 0x58, KILN_MSM5232_INTERNAL = 0x20 };

/* What is built around the chip. */
typedef struct {
    int32_t nanofarads[KILN_MSM5232_VOICES];
    int32_t volumes[2][KILN_MSM5232_OCTAVES]; /* of each group, in 256ths, from the 2' down */
    int32_t vibrato_speed, vibrato_depth;     /* of the clock */
} KilnMsm5232Board;

typedef struct {
    KilnStepCore core;
    KilnMsm5232Board board;
    uint8_t pitches[KILN_MSM5232_VOICES], stages[KILN_MSM5232_VOICES];
    uint32_t noisy;   /* a bit for each voice */
    KilnWords phases; /* 2^32 is a cycle of a counter's eighth bit */
    KilnFloats charges;
    uint32_t noise, noise_count, until_noise, vibrato;
} KilnMsm5232;

extern const KilnStepEmulator kiln_msm5232_emulator;

void kiln_msm5232_reset(KilnMsm5232 *chip, const KilnMsm5232Board *board);
