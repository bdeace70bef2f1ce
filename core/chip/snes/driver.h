/* The SNES's driver: it keys its voices together, and fades out what a key-on would cut off. */
#pragma once

#include "core/chip/snes/emulator.h"

enum {
    KILN_SNES_SET_WAVE = 0x10,
    KILN_SNES_SET_NOISE,
    KILN_SNES_SET_ECHOED,
    KILN_SNES_SET_MODULATED,
    KILN_SNES_SET_INVERSION,
    KILN_SNES_SET_GAIN_MODE,
    KILN_SNES_SET_GAIN,
    KILN_SNES_SET_ECHO = 0x18,
    KILN_SNES_SET_DELAY,
    KILN_SNES_SET_ECHO_LEFT,
    KILN_SNES_SET_ECHO_RIGHT,
    KILN_SNES_SET_FEEDBACK,
    KILN_SNES_SET_NOISE_RATE,
    KILN_SNES_SET_DRY_LEFT,
    KILN_SNES_SET_DRY_RIGHT,
    KILN_SNES_SET_ATTACK,
    KILN_SNES_SET_DECAY,
    KILN_SNES_SET_SUSTAIN,
    KILN_SNES_SET_RELEASE,
    KILN_SNES_SET_TAP = 0x30,
};

typedef struct {
    bool on;
    int32_t delay, feedback, volumes[2], taps[KILN_SNES_TAPS];
} KilnSnesEcho;

typedef struct {
    KilnClockOptions clock; /* not used: Furnace has no choice of it */
    int32_t attenuations[2], echoed;
    KilnSnesEcho echo;
    bool holds_frames, fades;
} KilnSnesOptions;

extern const KilnSampleDriver kiln_snes_driver;
