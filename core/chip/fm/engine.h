/*
 * The FM engine that Yamaha's chips share: eight channels of four operators, side by side in vector
 * lanes. A family decodes its registers, its LFO and its pitch into the plain values set here.
 *
 * It aims at the same sound as the chips, not the same bits. Phases, envelopes and the sums between
 * operators are exact, but a polynomial takes the place of the sine and power tables, and is within
 * the 0.15 % that those are rounded to.
 *
 * Operators are in register order: 1, 3, 2, 4. Attenuation counts 1/64 of a halving (0.094 dB).
 */
#pragma once

#include "core/dsp/vector.h"

enum { KILN_FM_OPERATORS = 4, KILN_FM_SILENT = 1023 };

typedef enum {
    KILN_FM_ATTACK,
    KILN_FM_DECAY,
    KILN_FM_SUSTAIN,
    KILN_FM_RELEASE,
    KILN_FM_STAGES
} KilnFmStage;

typedef struct {
    uint8_t samples_per_envelope_step;
    uint8_t carrier_shift; /* the low bits that each carrier loses before they are added */
    int16_t channel_limit; /* the sum stays within this and its complement */
    bool stepped_wave;     /* a pulse in place of the sine, which no real chip has */
} KilnFmTraits;

typedef struct {
    uint8_t rates[KILN_FM_STAGES]; /* 0 to 63, with key scaling */
    uint8_t sustain_level;         /* in 32s of attenuation */
    uint8_t ssg;                   /* the SSG-EG register */
} KilnFmShape;

typedef struct {
    KilnFmShape shape;
    uint8_t stage;       /* KilnFmStage */
    uint8_t rate, speed; /* behind the operator's `increments` */
    bool keyed;
    bool reversed, held; /* by SSG-EG */
} KilnFmEnvelope;

/* Envelope steps differ by the counter's low bits; see kiln_fm_beat(). */
enum { KILN_FM_BEATS = 14 };

/* One operator of all channels. */
typedef struct {
    KilnWords phase, step; /* a cycle is 2^32 */
    KilnInts level;        /* the envelope's attenuation */
    KilnInts attenuation;  /* total level and tremolo */
    KilnInts carrier;      /* a mask */
    KilnFloats amplitude;

    /* What the envelope does until its next change of stage. */
    KilnInts attacking, inverted; /* masks */
    KilnInts limit;               /* the level that ends the stage */
    KilnInts increments[KILN_FM_BEATS];

    KilnFmEnvelope envelopes[KILN_LANES];
} KilnFmOperator;

typedef struct {
    KilnFmTraits traits;
    KilnFmOperator operators[KILN_FM_OPERATORS];
    KilnInts links[6]; /* masks: which operator modulates which */
    KilnInts feedback_shift, feedback_on;
    KilnInts first[2], second; /* the latest outputs of operators 1 and 2 */
    uint32_t sounding;         /* a bit for each operator of each channel */
    uint32_t counter, samples_to_step;
    uint32_t skipped; /* samples that kiln_fm_skip() has yet to account for */
} KilnFmEngine;

void kiln_fm_reset(KilnFmEngine *engine, KilnFmTraits traits);
bool kiln_fm_algorithm_outputs(uint32_t algorithm, uint32_t op);
void kiln_fm_connect(KilnFmEngine *engine, uint32_t channel, uint32_t algorithm, uint32_t feedback);
void kiln_fm_set_shape(KilnFmEngine *engine, uint32_t channel, uint32_t op, KilnFmShape shape);
void kiln_fm_key(KilnFmEngine *engine, uint32_t channel, uint32_t op, bool on);

/* `step` is in 2^-20 cycles a sample. */
static inline void kiln_fm_set_step(KilnFmEngine *engine, uint32_t channel, uint32_t op,
                                    uint32_t step)
{
    engine->operators[op].step[channel] = step << 12;
}

static inline void kiln_fm_set_attenuation(KilnFmEngine *engine, uint32_t channel, uint32_t op,
                                           int32_t attenuation)
{
    engine->operators[op].attenuation[channel] = attenuation;
}

/* Gives every channel's output for `count` samples. */
void kiln_fm_render(KilnFmEngine *engine, KilnInts *channels, uint32_t count);
/* Lets samples pass for the envelopes alone, in strides. */
void kiln_fm_skip(KilnFmEngine *engine, uint32_t count);
