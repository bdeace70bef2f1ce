/*
 * The sound of the Atari 2600's TIA: two dividers, each of which clocks a pattern of bits. A clock
 * is half a scan line, 31.4 kHz. The channels share an output that is not linear; full scale is 1.
 */
#pragma once

#include "core/chip/step/emulator.h"

/* Each is followed by the same for the second channel. */
enum { KILN_TIA_SHAPE = 0x15, KILN_TIA_PERIOD = 0x17, KILN_TIA_VOLUME = 0x19 };
enum { KILN_TIA_CHANNELS = 2 };

typedef enum { KILN_TIA_JOINED, KILN_TIA_APART, KILN_TIA_STEREO } KilnTiaWiring;

typedef struct {
    uint8_t count;
    uint32_t four, five; /* shift registers; the oldest bit of the first is heard */
} KilnTiaChannel;

typedef struct {
    KilnStepCore core;
    KilnTiaChannel channels[KILN_TIA_CHANNELS];
    KilnTiaWiring wiring;
} KilnTia;

extern const KilnStepEmulator kiln_tia_emulator;
