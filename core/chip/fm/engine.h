/*
 * The FM engine that Yamaha's chips share: eight channels of four operators, side by side in vector
 * lanes. A family decodes its registers, its LFO and its pitch into the plain values set here.
 *
 * It aims at the same sound as the chips, not the same bits. Phases, envelopes and the sums between
 * operators are exact, but a polynomial takes the place of the sine and power tables, and is within
 * the 0.15 % that those are rounded to.
 *
 * The OPN and OPM families have eight algorithms, which kiln_fm_render() plays with the operators
 * in register order: 1, 3, 2, 4. The others wire the operators of operator.h in their own ways.
 * Attenuation counts 1/64 of a halving (0.094 dB).
 */
#pragma once

#include "core/dsp/vector.h"

enum { KILN_FM_OPERATORS = 4, KILN_FM_SILENT = 1023 };

typedef enum { KILN_FM_OPN, KILN_FM_OPM, KILN_FM_OPZ, KILN_FM_OPL, KILN_FM_OPLL } KilnFmFamily;

typedef enum {
    KILN_FM_ATTACK,
    KILN_FM_DECAY,
    KILN_FM_SUSTAIN,
    KILN_FM_RELEASE,
    KILN_FM_REVERB, /* OPZ: the release from -18 dB on */
    KILN_FM_DAMP,   /* OPLL: the fade to silence before an attack */
    KILN_FM_STAGES
} KilnFmStage;

typedef struct {
    uint8_t samples_per_envelope_step;
    uint8_t carrier_shift; /* OPN: the low bits that each carrier loses before they are added */
    int16_t channel_limit; /* OPN: the sum stays within this and its complement */
    bool stepped_wave;     /* a pulse in place of the sine, which no real chip has */
    KilnFmFamily family;
} KilnFmTraits;

/* Whose phase an attack resets. An OPLL carrier does it for its modulator, the operator before. */
typedef enum { KILN_FM_RESETS_ITSELF, KILN_FM_RESETS_NONE, KILN_FM_RESETS_PAIR } KilnFmReset;

typedef struct {
    uint8_t rates[KILN_FM_STAGES]; /* 0 to 63, with key scaling */
    uint8_t sustain_level;         /* in 32s of attenuation */
    uint8_t ssg;                   /* the SSG-EG register */
    uint8_t shift;                 /* OPZ: how often the envelope's depth is halved */
    uint8_t reset;                 /* KilnFmReset */
} KilnFmShape;

typedef struct {
    KilnFmShape shape;
    uint8_t stage;       /* KilnFmStage */
    uint8_t rate, speed; /* behind the operator's `increments` */
    uint16_t beats;      /* a bit for each of those that is not 0 */
    bool keyed;
    bool reversed, held; /* by SSG-EG */
} KilnFmEnvelope;

/* A waveform is the sine with any of these done to it. */
typedef enum {
    KILN_FM_HALVED = 1 << 0,    /* silent in the second half */
    KILN_FM_CHOPPED = 1 << 1,   /* silent in the second and fourth quarters */
    KILN_FM_DOUBLED = 1 << 2,   /* twice as fast */
    KILN_FM_RECTIFIED = 1 << 3, /* never below zero */
    KILN_FM_FLATTENED = 1 << 4, /* always at a peak */
    KILN_FM_FADING = 1 << 5,    /* falling away from both ends of the cycle */
    KILN_FM_SQUARED = 1 << 6,   /* times its own magnitude */
} KilnFmFold;

/* The lanes' waveforms, as masks over a phase. */
typedef struct {
    KilnWords silent; /* over its table entry */
    KilnWords doubled, kept, set;
    KilnInts fading, squared;
    uint8_t folds[KILN_LANES], any; /* KilnFmFold */
} KilnFmWaves;

/* Envelope steps differ by the counter's low bits; see kiln_fm_beat(). */
enum { KILN_FM_BEATS = 14 };

/* One operator of all channels. */
typedef struct {
    KilnWords phase, step; /* a cycle is 2^32 */
    KilnInts level;        /* the envelope's attenuation, in the family's own steps */
    KilnInts attenuation;  /* total level and tremolo */
    KilnInts carrier;      /* a mask */
    KilnFloats amplitude;

    /* What the envelope does until its next change of stage. */
    KilnInts attacking, inverted; /* masks */
    KilnInts shift;
    KilnInts limit; /* the level that ends the stage */
    KilnInts increments[KILN_FM_BEATS];
    uint16_t beats[KILN_LANES], any_beats; /* a bit for each beat on which there is work */

    KilnFmWaves waves;
    KilnFmEnvelope envelopes[KILN_LANES];
} KilnFmOperator;

/* The first operator's way back to its own phase. */
typedef struct {
    KilnWords shift, mask;
    KilnInts outputs[2]; /* its latest */
} KilnFmFeedback;

/* The latest outputs of operators 2 and 3. */
typedef struct {
    KilnInts seconds[2], third;
} KilnFmPast;

typedef struct {
    _Alignas(sizeof(KilnInts)) KilnFmOperator operators[KILN_FM_OPERATORS];
    KilnInts links[6]; /* masks: which operator modulates which */
    KilnFmFeedback feedback;
    KilnFmPast past;
    KilnFmTraits traits;
    uint32_t sounding; /* a bit for each operator of each channel */
    uint32_t counter, samples_to_step;
    uint32_t skipped; /* samples that kiln_fm_skip() has yet to account for */
} KilnFmEngine;

void kiln_fm_reset(KilnFmEngine *engine, KilnFmTraits traits);
bool kiln_fm_algorithm_outputs(uint32_t algorithm, uint32_t op);
void kiln_fm_connect(KilnFmEngine *engine, uint32_t channel, uint32_t algorithm, uint32_t feedback);
void kiln_fm_set_shape(KilnFmEngine *engine, uint32_t channel, uint32_t op, KilnFmShape shape);
void kiln_fm_key(KilnFmEngine *engine, uint32_t channel, uint32_t op, bool on);
/* `folds` are KilnFmFold. */
void kiln_fm_set_wave(KilnFmWaves *waves, uint32_t channel, uint32_t folds);

/* What the OPN and OPM decode alike. `code` is the key code: the octave and the quarter of it. */
int32_t kiln_fm_detune(uint32_t setting, uint32_t code);
/* From the four registers that begin with key scaling and attack. */
KilnFmShape kiln_fm_shape(uint32_t attack, uint32_t decay, uint32_t sustain, uint32_t release,
                          uint32_t code);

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

/* The sum of the last two outputs, shifted right by `shift`, moves the phase in 1024ths. */
static inline void kiln_fm_set_feedback(KilnFmFeedback *feedback, uint32_t channel, bool on,
                                        uint32_t shift)
{
    feedback->shift[channel] = 22 - shift;
    feedback->mask[channel] = on ? 0xFFC00000U : 0;
}

/* Gives every channel's output for `count` samples. */
void kiln_fm_render(KilnFmEngine *engine, KilnInts *channels, uint32_t count);
/* Lets samples pass while no operator sounds. */
void kiln_fm_rest(KilnFmEngine *engine, uint32_t count);
/* Lets samples pass for the envelopes alone, in strides. */
void kiln_fm_skip(KilnFmEngine *engine, uint32_t count);

/* Gives the sum of each sample's open lanes, or with `adding` adds it to what `sums` holds. */
void kiln_fm_mix(float *sums, const KilnInts *samples, const KilnInts *open, uint32_t count,
                 bool adding);
/* Keeps sums within the 16 bits of a chip's DAC. */
void kiln_fm_clip(float *sums, uint32_t count);
