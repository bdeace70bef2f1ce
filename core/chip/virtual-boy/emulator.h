/*
 * The Virtual Boy's VSU: five waves of 32 six-bit steps and a noise, each with an envelope. The
 * fifth wave also has a sweep or a modulator. A clock is one of 5 MHz. Registers lie four bytes
 * apart, and addresses here count them. Full scale is 63 * 29 on each channel.
 */
#pragma once

#include "core/chip/step/emulator.h"

enum { KILN_VSU_SWEPT = 4, KILN_VSU_NOISE, KILN_VSU_CHANNELS, KILN_VSU_STEPS = 32 };
enum { KILN_VSU_TABLE = 0xA0, KILN_VSU_FIRST = 0x100, KILN_VSU_STRIDE = 16, KILN_VSU_STOP = 0x160 };
enum {
    KILN_VSU_PLAY,
    KILN_VSU_BALANCE,
    KILN_VSU_FREQUENCY,
    KILN_VSU_ENVELOPE = 4,
    KILN_VSU_MODE,
    KILN_VSU_WAVE,
    KILN_VSU_SWEEP,
};
enum { KILN_VSU_ON = 0x80, KILN_VSU_SWEEP_ON = 0x40 }; /* of PLAY; of MODE */

typedef struct {
    bool playing;
    uint8_t volume, envelope_wait; /* in 65ths of a second */
    int32_t frequency;             /* with the sweep */
    KilnOscillator envelope_timer;
} KilnVsuChannel;

typedef struct {
    KilnStepCore core;
    KilnVsuChannel channels[KILN_VSU_CHANNELS];
    KilnOscillator sweep_timer; /* its state is the place in the modulation table */
} KilnVsu;

extern const KilnStepEmulator kiln_vsu_emulator;
