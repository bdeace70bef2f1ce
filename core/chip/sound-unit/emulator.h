/*
 * tildearrow's Sound Unit, a chip that exists only in software: eight channels, each with eight
 * waveforms or a sample, a filter, ring modulation and three sweeps; and an echo. The channels run
 * side by side in vector lanes. A clock is KILN_SU_SAMPLES of its samples, and levels are in 16
 * bits.
 *
 *   Each channel, 20 apart  00 01  frequency    02  volume    03  pan
 *                           04  BHLRSwww: band, high and low pass, ring, sample, wave
 *                           05  -CVFTL-P: three sweeps, reset timer, loop, reset the phase
 *                           06 07  cutoff       08  duty      09  resonance
 *                           0A 0C 0E  the sample's position, end and loop start
 *                           10 14 18  sweeps of frequency, volume, cutoff: period (2), amount,
 * bound 1E 1F  reset timer The echo                9C  volume          9D  -----E--: it is heard BC
 * SEllllll: swap, on, length    BD  rate, feedback
 */
#pragma once

#include "core/dsp/resampler.h"
#include "core/dsp/vector.h"

enum { KILN_SU_CHANNELS = 8, KILN_SU_SAMPLES = 4, KILN_SU_ECHO_UNIT = 128 };

enum {
    KILN_SU_FREQUENCY,
    KILN_SU_VOLUME = 2,
    KILN_SU_PAN,
    KILN_SU_MODE,
    KILN_SU_SWITCHES,
    KILN_SU_CUTOFF,
    KILN_SU_DUTY = 8,
    KILN_SU_RESONANCE,
    KILN_SU_POSITION,
    KILN_SU_END = 0x0C,
    KILN_SU_LOOP_START = 0x0E,
    KILN_SU_SWEEPS = 0x10,
    KILN_SU_RESET_PERIOD = 0x1E,
    KILN_SU_CHANNEL_REGISTERS = 0x20,
    KILN_SU_ECHO_VOLUME = 0x9C,
    KILN_SU_ECHO_ROUTING,
    KILN_SU_ECHO_SIZE = 0xBC,
    KILN_SU_ECHO_FEEDBACK,
};

/* Within a sweep's registers. */
enum { KILN_SU_AMOUNT = 2, KILN_SU_BOUND, KILN_SU_SWEEP_REGISTERS };

/* A channel's timers. Each has the bit KILN_SU_TIMED << timer in KILN_SU_SWITCHES. */
enum {
    KILN_SU_RESETS,
    KILN_SU_SWEEPS_PITCH,
    KILN_SU_SWEEPS_VOLUME,
    KILN_SU_SWEEPS_CUTOFF,
    KILN_SU_TIMERS
};
enum { KILN_SU_RESET_PHASE = 1, KILN_SU_LOOPS = 4, KILN_SU_TIMED = 8, KILN_SU_PLAYS_SAMPLE = 8 };
enum { KILN_SU_ECHO_HEARD = 4, KILN_SU_ECHO_ON = 0x40, KILN_SU_ECHO_SWAPPED = 0x80 };

/* A 16-bit number for each channel. */
typedef int16_t KilnSuShorts __attribute__((vector_size(16), aligned(2)));

/* What the registers come to. A mask is all ones in the lanes where something holds. */
typedef struct {
    KilnInts stride;
    KilnSuShorts duty, volume;    /* the latter in 2^-8 */
    KilnSuShorts cutoff, damping; /* in 2^-16; from a half up, they hold what is left after 1 */
    KilnSuShorts over_half;       /* the mask of such dampings */
    KilnSuShorts running, pulse, saw, sine, triangle, holds, rings, low, band, high; /* masks */
    KilnInts timed[KILN_SU_TIMERS];                                                  /* masks */
    KilnFloats left, right;
} KilnSuLanes;

typedef struct {
    uint8_t registers[KILN_SU_CHANNELS * KILN_SU_CHANNEL_REGISTERS];
    bool multiplexed; /* its 8-bit converter takes the channels in turn */
    uint32_t stale;   /* a bit for each channel whose lanes are out of date */

    KilnSuLanes lanes;
    KilnInts phase;
    KilnSuShorts held; /* the level of the noise or the sample */
    KilnSuShorts wave, low, band, output;
    KilnInts timers[KILN_SU_TIMERS];
    uint32_t noise[KILN_SU_CHANNELS];

    int8_t echo[64 * KILN_SU_ECHO_UNIT], echoed[2];
    uint32_t echo_position, echo_wait;
    uint32_t time, turn;
} KilnSu;

/* What the chip is connected to. Past the end of its memory are zeros. */
typedef struct {
    const KilnOutput *output;
    KilnResampler *resampler;
    const uint8_t *memory;
    uint32_t size;
} KilnSuBoard;

void kiln_su_reset(KilnSu *su, bool multiplexed);
void kiln_su_write(KilnSu *su, const KilnSuBoard *board, uint32_t time, uint16_t address,
                   uint8_t value);
void kiln_su_end_block(KilnSu *su, const KilnSuBoard *board, uint32_t clocks);
