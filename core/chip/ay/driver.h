/* The AY-3-8910's driver, as its descriptor sees it. */
#pragma once

#include "core/chip/driver.h"

typedef struct {
    KilnClockOptions clock;
    int32_t model; /* KilnAyModel */
    bool half_clock, stereo;
    int32_t crosstalk; /* in 256ths */
} KilnAyOptions;

typedef enum {
    KILN_AY_SET_MODE = 0x20,
    KILN_AY_SET_NOISE,
    KILN_AY_SET_ENVELOPE,
    KILN_AY_SET_ENVELOPE_LOW,
    KILN_AY_SET_ENVELOPE_HIGH,
    KILN_AY_SLIDE_ENVELOPE_UP,
    KILN_AY_SLIDE_ENVELOPE_DOWN,
    KILN_AY_TUNE_ENVELOPE = 0x29,
    KILN_AY_DETUNE_TIMER = 0x2C,
    KILN_AY_WRITE_PORT_A = 0x2E,
    KILN_AY_WRITE_PORT_B,
} KilnAyEffect;

extern const KilnDriverClass kiln_ay_driver;
