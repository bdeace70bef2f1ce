/*
 * The Famicom Disk System's wave of 64 six-bit steps, whose pitch a second table modulates. It
 * gives a sample every few cycles of the processor, through a low-pass at 2 kHz. Addresses count
 * from $4000. Full scale is 63 * 32.
 */
#pragma once

#include "core/chip/step/emulator.h"

enum { KILN_FDS_STEPS = 64 };
enum {
    KILN_FDS_ENABLE = 0x23,
    KILN_FDS_WAVE = 0x40,
    KILN_FDS_VOLUME = 0x80,
    KILN_FDS_FREQUENCY = 0x82,
    KILN_FDS_DEPTH = 0x84,
    KILN_FDS_BIAS,
    KILN_FDS_SPEED,
    KILN_FDS_TABLE = 0x88,
    KILN_FDS_MASTER,
    KILN_FDS_ENVELOPE_SPEED,
};
/* Of the volume and the depth; of the high bytes of the frequency and the speed; of the master. */
enum {
    KILN_FDS_FIXED = 0x80,
    KILN_FDS_RISING = 0x40,
    KILN_FDS_HALT = 0x80,
    KILN_FDS_WRITING = 0x80
};

typedef struct {
    uint32_t clocks;
    int32_t gain;
} KilnFdsEnvelope;

typedef struct {
    KilnStepCore core;
    uint32_t divider; /* cycles in a sample */
    float smoothing, smoothed;

    KilnFdsEnvelope volume, depth;
    uint8_t table[KILN_FDS_STEPS]; /* a write fills two steps */
    uint32_t phase, table_phase;   /* in 2^-16 steps */
    int32_t bias, held;
} KilnFds;

extern const KilnStepEmulator kiln_fds_emulator;

void kiln_fds_reset(KilnFds *fds, uint32_t divider, double sample_rate);
