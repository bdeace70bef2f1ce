/*
 * The YM2151 (OPM) and the YM2414 (OPZ): eight channels of four operators over the shared engine.
 * A clock is one sample, which is 64 of the chip's. A carrier's levels reach 8168.
 *
 *   01  ------R- LFO reset                  38+ -ppp--aa vibrato, tremolo
 *   08  -4321ccc keys, channel              40+ -dddmmmm detune, multiple
 *   0F  N--fffff noise, speed               60+ -ttttttt total level
 *   18  LFO speed      1B LFO wave          80+ kk-aaaaa key scale, attack
 *   19  Vddddddd depth (V: of vibrato)      A0+ A--ddddd tremolo, decay
 *   20+ RLfffaaa sides, feedback, algorithm C0+ DD-sssss coarse detune, sustain rate
 *   28+ -ooonnnn octave, note               E0+ llllrrrr sustain, release
 *   30+ ffffff-- fraction
 *
 * The OPZ has "both sides" in bit 0 of 30+ in place of the left bit, "fixed pitch" in bit 5 of 80+,
 * and a second LFO at 16, 17 and 1B. With bit 7 of 60+ a level glides, at the pace in 00+. It has
 * three more kinds of register, which a bit of the value selects:
 *
 *   38+ 1ppp-1aa second LFO   40+ 1wwwffff wave, fine multiple   C0+ ss1--rrr shift, reverb
 */
#pragma once

#include "core/chip/fm/engine.h"
#include "core/chip/fm/sink.h"
#include "core/chip/opm/lfo.h"

enum { KILN_OPM_CHANNELS = 8, KILN_OPM_NOISE_CHANNEL = 7 };

enum {
    KILN_OPZ_GLIDE_TIME = 0x00,
    KILN_OPM_TEST = 0x01,
    KILN_OPM_KEYS = 0x08,
    KILN_OPZ_TEST,
    KILN_OPM_NOISE = 0x0F,
    KILN_OPZ_LFO_SPEED = 0x16,
    KILN_OPZ_LFO_DEPTH,
    KILN_OPM_LFO_SPEED,
    KILN_OPM_LFO_DEPTH,
    KILN_OPM_LFO_WAVE = 0x1B,
    KILN_OPM_WIRING = 0x20,
    KILN_OPM_NOTE = 0x28,
    KILN_OPM_FRACTION = 0x30,
    KILN_OPM_DEPTHS = 0x38,
    KILN_OPM_MULTIPLE = 0x40,
    KILN_OPM_TOTAL_LEVEL = 0x60,
    KILN_OPM_ATTACK = 0x80,
    KILN_OPM_DECAY = 0xA0,
    KILN_OPM_SUSTAIN = 0xC0,
    KILN_OPM_RELEASE = 0xE0,
};

enum {
    KILN_OPM_LFO_RESET = 0x02,
    KILN_OPM_OF_VIBRATO = 0x80,
    KILN_OPZ_GLIDES = 0x80,
    KILN_OPZ_FIXED = 0x20,
    KILN_OPZ_SECOND_DEPTHS = 0x84,
    KILN_OPZ_WAVE = 0x80,
    KILN_OPZ_REVERB = 0x20,
};

/* The YM2164 is an OPM with the OPZ's gliding levels, and its test register at 09. */
typedef enum { KILN_YM2151, KILN_YM2164, KILN_YM2414 } KilnOpmModel;

typedef struct {
    KilnFmEngine engine;
    KilnOpmModel model;
    uint8_t registers[256], extras[256]; /* the OPZ's second meanings */
    KilnOpmLfo lfos[2];
    /* What the LFOs add to each channel: in 64ths of a semitone, and in attenuation. */
    int32_t bends[KILN_OPM_CHANNELS], tremolos[KILN_OPM_CHANNELS];
    uint8_t swayed; /* a bit for each channel that they act on */
    /* For each operator, in the order of their registers. */
    uint8_t codes[KILN_FM_OPERATORS * KILN_OPM_CHANNELS];  /* the key code that scales its rates */
    int32_t levels[KILN_FM_OPERATORS * KILN_OPM_CHANNELS]; /* total, in 256ths of attenuation */
    uint32_t gliding;                                      /* a bit each */
    uint32_t noise, noise_wait;
    int32_t noise_level;
    uint32_t time, age;
} KilnOpm;

void kiln_opm_reset(KilnOpm *chip, KilnOpmModel model);
void kiln_opm_write(KilnOpm *chip, KilnFmSink sink, uint32_t time, uint16_t address, uint8_t value);
void kiln_opm_end_block(KilnOpm *chip, KilnFmSink sink, uint32_t clocks);

static inline uint32_t kiln_opm_test_register(const KilnOpm *chip)
{
    return chip->model == KILN_YM2151 ? KILN_OPM_TEST : KILN_OPZ_TEST;
}
