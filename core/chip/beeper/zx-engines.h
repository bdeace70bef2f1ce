/*
 * Two programs that get several voices out of the ZX Spectrum's one bit. Their variables stand in
 * for registers. While a sample plays, it has the speaker to itself and the voices wait.
 *
 * In the first, each of six voices adds a thin pulse to a queue whenever its phase comes round; a
 * clock is four of the processor's. In QuadTone, four pulse waves take turns at the speaker, for
 * two clocks each; a clock is 40 of the processor's.
 */
#pragma once

#include "core/chip/step/emulator.h"

enum { KILN_ZX_PULSE_VOICES = 6, KILN_ZX_QUADTONE_VOICES = 4 };
enum { KILN_ZX_FREQUENCY, KILN_ZX_WIDTH = 2, KILN_ZX_VOLUME, KILN_ZX_STRIDE };
enum { KILN_ZX_SAMPLE = 0x18, KILN_ZX_SAMPLE_HIGH = 1, KILN_ZX_SAMPLE_ON = 2 };

typedef struct {
    KilnStepCore core;
    uint32_t sample_channel; /* the one whose mute silences the sample */
    bool smooth;             /* QuadTone's turns are averaged, which takes away their whine */
    uint32_t queued;         /* clocks for which the speaker is still to be high */
    uint8_t turn, history;   /* the latter has the last eight bits that were played */
} KilnZx;

extern const KilnStepEmulator kiln_zx_pulse_emulator, kiln_zx_quadtone_emulator;
