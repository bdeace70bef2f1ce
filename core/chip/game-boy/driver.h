/* The Game Boy's driver, as its descriptor sees it. */
#pragma once

#include "core/chip/step/driver.h"

typedef struct {
    KilnClockOptions clock;
    int32_t model;
    bool no_anti_click, invert_wave, rewrite_length;
} KilnGbOptions;

enum { KILN_GB_SET_SWEEP = 0x13, KILN_GB_SET_SWEEP_DIRECTION };

extern const KilnStepClass kiln_gb_class;
