/* The data of an instrument's features. Their field tables give defaults, ranges and storage. */
#pragma once

#include "core/instrument/macro.h"

enum {
    KILN_NOTES = 180,  /* from C of octave -5 to B-9 */
    KILN_NOTE_C0 = 60, /* where Furnace's 120-note maps and its note arithmetic begin */
    KILN_MAX_SEQUENCE_STEPS = 255,
    KILN_N163_CHANNELS = 8,
    KILN_FDS_TABLE_STEPS = 32,
    KILN_SID3_FILTERS = 4,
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

/* 64, for the C64 and SID2 */
typedef struct {
    bool triangle, saw, pulse, noise;
    uint8_t attack, decay, sustain, release;
    uint16_t duty, cutoff;
    uint8_t resonance;
    bool ring_modulation, sync;
    bool to_filter, init_filter;
    bool low_pass, band_pass, high_pass, channel_3_off;
    bool absolute_duty, absolute_cutoff, no_test, reset_duty;
} KilnC64;

/* LD */
typedef struct {
    bool fixed;
    uint16_t kick, snare_hat, tom_top; /* the block, above the chip's frequency number */
} KilnDrums;

/* SN */
typedef struct {
    bool use_envelope;
    uint8_t attack, decay, sustain, release, decay_2;
    uint8_t sustain_mode;
    uint8_t gain_mode, gain;
} KilnSnes;

/* N1 */
typedef struct {
    int32_t wave; /* -1 is none */
    uint8_t position, length;
    uint8_t mode; /* bit 0 loads the wave at a note, bit 1 whenever it changes */
    bool per_channel;
    uint8_t positions[KILN_N163_CHANNELS], lengths[KILN_N163_CHANNELS];
} KilnN163;

/* FD, for the FDS and the Virtual Boy */
typedef struct {
    int32_t speed, depth;
    bool table_flag; /* FDS: fill the table from the first wave; Virtual Boy: load the table */
    int8_t table[KILN_FDS_TABLE_STEPS];
} KilnModulation;

/* MP */
typedef struct {
    uint8_t attack, decay_1, decay_level, decay_2, release, rate_correction;
    uint8_t lfo_rate, vibrato, tremolo;
    bool damp, pseudo_reverb, lfo_reset, level_direct;
} KilnMultiPcm;

/* SU */
typedef enum {
    KILN_SU_VOLUME_SWEEP,
    KILN_SU_PITCH_SWEEP,
    KILN_SU_CUTOFF_SWEEP,
    KILN_SU_WAIT,
    KILN_SU_WAIT_FOR_RELEASE,
    KILN_SU_LOOP,
    KILN_SU_LOOP_UNTIL_RELEASE,
} KilnSoundUnitCommand;

typedef struct {
    uint8_t command; /* KilnSoundUnitCommand */
    uint8_t bound, value;
    uint16_t period;
} KilnSoundUnitStep;

typedef struct {
    bool switch_roles;
    uint8_t step_count;
    KilnSoundUnitStep steps[KILN_MAX_SEQUENCE_STEPS];
} KilnSoundUnit;

/* ES */
typedef struct {
    uint8_t filter_mode;
    uint16_t k1, k2;
    uint16_t envelope_length;
    int8_t left_ramp, right_ramp, k1_ramp, k2_ramp;
    bool k1_slow, k2_slow;
} KilnEs5506;

/* X1 */
typedef struct {
    int32_t bank_slot;
} KilnX1;

/* EF; the rest of the voice is in FM */
typedef struct {
    uint8_t delay, output_level, modulation_input;
    bool left, right, fixed;
    int8_t coarse, detune;
} KilnEsfmOperator;

typedef struct {
    uint8_t noise;
    KilnEsfmOperator operators[KILN_OPERATORS];
} KilnEsfm;

/* PN */
typedef struct {
    uint8_t octave;
} KilnPowerNoise;

/* S2; the rest of the voice is in 64 */
typedef struct {
    uint8_t volume, mix_mode, noise_mode;
} KilnSid2;

/* S3 */
typedef struct {
    bool enabled, falls, once; /* `once`: only when a note starts */
    uint8_t strength, centre;
} KilnKeyScaling;

typedef struct {
    bool enabled, init, absolute_cutoff;
    uint16_t cutoff;
    uint8_t resonance, volume, distortion;
    uint8_t mode;   /* bits 0-2: low, high and band pass; 4: from the envelope; 5: to the output */
    uint8_t inputs; /* a bit for each filter that feeds this one */
    KilnKeyScaling cutoff_scaling, resonance_scaling;
} KilnSid3Filter;

typedef struct {
    bool triangle, saw, pulse, noise;
    uint8_t attack, decay, sustain, sustain_rate, release;
    uint8_t mix_mode, feedback;
    uint16_t duty;
    bool absolute_duty, reset_duty;
    bool phase_modulation, ring_modulation, sync;
    uint8_t phase_source, ring_source, sync_source;
    bool use_special_wave, one_bit_noise, separate_noise_pitch, use_wavetable;
    uint8_t special_wave;
    uint8_t inversion; /* bit 0 right, bit 1 left */
    KilnSid3Filter filters[KILN_SID3_FILTERS];
} KilnSid3;

/* KT */
typedef struct {
    uint8_t transition, voicing, aspiration, tilt, effort;
    uint8_t vibrato_rate, vibrato_depth, tremolo_rate, tremolo_depth;
    uint8_t gain, bandwidth, formant_shift;
} KilnKlattsch;
