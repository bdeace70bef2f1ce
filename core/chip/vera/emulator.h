/*
 * The sound of the Commander X16's VERA: sixteen pulses, saws, triangles or noises, and one PCM
 * channel. A clock is a sample, at 48.8 kHz. Each of the sixteen spans 64 * 511.
 */
#pragma once

#include "core/chip/step/emulator.h"

enum { KILN_VERA_VOICES = 16, KILN_VERA_PCM = KILN_VERA_VOICES };
/* A level has the sides above six bits of volume, and a shape the waveform above the width. */
enum { KILN_VERA_FREQUENCY, KILN_VERA_LEVEL = 2, KILN_VERA_SHAPE, KILN_VERA_STRIDE };
enum { KILN_VERA_LEFT = 0x40, KILN_VERA_RIGHT = 0x80 };
enum { KILN_VERA_PCM_CONTROL = 0x40, KILN_VERA_PCM_RATE, KILN_VERA_PCM_DATA };
/* No register of the chip's: what is written there reaches a game through a ZSM file. */
enum { KILN_VERA_SYNC = 0x43 };
enum { KILN_VERA_PCM_STEREO = 0x10, KILN_VERA_PCM_WIDE = 0x20, KILN_VERA_PCM_RESET = 0x80 };

/* Each is named for what it brought. */
typedef enum {
    KILN_VERA_FIRST,
    KILN_VERA_FINE_VOLUME,
    KILN_VERA_WIDTH_SHAPES_ALL,
    KILN_VERA_SLOWER_NOISE,
} KilnVeraVersion;

typedef struct {
    KilnStepCore core;
    KilnVeraVersion version;
    int32_t volumes[64];
    uint32_t phases[KILN_VERA_VOICES];
    uint8_t noises[KILN_VERA_VOICES];
    uint32_t noise_position;
    uint8_t bytes[4], byte_count; /* of the frame that is being written */
    int32_t frame[2];
} KilnVera;

extern const KilnStepEmulator kiln_vera_emulator;

void kiln_vera_reset(KilnVera *vera, KilnVeraVersion version);
