/* The data of an instrument's features. Their field tables give defaults, ranges and storage. */
#pragma once

#include "core/instrument/macro.h"

enum {
    KILN_NOTES = 180,  /* from C of octave -5 to B-9 */
    KILN_NOTE_C0 = 60, /* where Furnace's 120-note maps and its note arithmetic begin */
    KILN_MAX_SEQUENCE_STEPS = 255,
};

/* Members are named as in Yamaha's data sheets. */
typedef struct {
    bool enabled;
    uint8_t am, ar, dr, mult, rr, sl, tl, dt2, rs, dt, d2r, ssg;
    uint8_t dam, dvb, egt, ksl, sus, vib, ws, ksr;
    uint8_t kvs; /* whether volume scales it: 0 no, 1 yes, 2 if it is a carrier */
} KilnOperator;

/* FM */
typedef struct {
    uint8_t algorithm, feedback, fms, ams, fms2, ams2;
    bool four_operators;
    uint8_t opll_preset;
    uint8_t block;                          /* 0 is automatic, otherwise the block plus 1 */
    KilnOperator operators[KILN_OPERATORS]; /* in register order: 1, 3, 2, 4 */
} KilnFm;

/* GB */
typedef enum {
    KILN_GB_ENVELOPE,
    KILN_GB_SWEEP,
    KILN_GB_WAIT,
    KILN_GB_WAIT_FOR_RELEASE,
    KILN_GB_LOOP,
    KILN_GB_LOOP_UNTIL_RELEASE,
} KilnGameBoyCommand;

typedef struct {
    uint8_t command; /* KilnGameBoyCommand */
    uint16_t data;
} KilnGameBoyStep;

typedef struct {
    uint8_t volume, envelope_length, sound_length;
    bool envelope_rises, software_envelope, always_init, double_wave;
    uint8_t step_count;
    KilnGameBoyStep steps[KILN_MAX_SEQUENCE_STEPS];
} KilnGameBoy;

/* SM and NE */
typedef struct {
    int16_t note;   /* the one that sounds, counted like the map's own index */
    int16_t sample; /* -1 is none */
    int8_t dpcm_pitch, dpcm_delta;
} KilnSampleMapEntry;

typedef struct {
    int16_t sample; /* -1 is none */
    bool use_map, use_sample, use_wave;
    uint8_t wave_length; /* less 1 */
    KilnSampleMapEntry map[KILN_NOTES];
} KilnSampling;

/* WS */
typedef struct {
    int32_t first_wave, second_wave;
    uint8_t rate_divider, effect;
    bool enabled, global;
    uint8_t speed;
    uint8_t parameters[4];
} KilnWaveSynth;
