/* The ES5506's driver. */
#pragma once

#include "core/chip/es5506/emulator.h"

enum { KILN_ES_FULL = 0xFFF }; /* of its 12-bit volumes */

enum {
    KILN_ES_SET_MODE = 0x11,
    KILN_ES_SET_PAUSE,
    KILN_ES_SET_K1_LOW = 0x14,
    KILN_ES_SET_K1_HIGH,
    KILN_ES_SET_K2_LOW,
    KILN_ES_SET_K2_HIGH,
    KILN_ES_SLIDE_K1_UP,
    KILN_ES_SLIDE_K1_DOWN,
    KILN_ES_SLIDE_K2_UP,
    KILN_ES_SLIDE_K2_DOWN,
    KILN_ES_SET_COUNT = 0x20,
    KILN_ES_SET_LEFT_RAMP = 0x22,
    KILN_ES_SET_RIGHT_RAMP,
    KILN_ES_SET_K1_RAMP,
    KILN_ES_SET_K2_RAMP = 0x26, /* each has a second code, for a slow ramp */
    KILN_ES_SET_K1 = 0x30,
    KILN_ES_SET_K2 = 0x40,
    KILN_ES_SET_DIRECTION = 0xDF,
};

typedef struct {
    KilnClockOptions clock;
    int32_t last_voice, volume;
    bool amiga_volume, amiga_pitch;
} KilnEs5506Options;

extern const KilnSampleDriver kiln_es5506_driver;
