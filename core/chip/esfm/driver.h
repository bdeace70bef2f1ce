/* The ESFM's driver, as its descriptor sees it. */
#pragma once

#include "core/chip/driver.h"

enum {
    KILN_ESFM_SET_SIDES = 0x20, /* a code for each operator, as for detune */
    KILN_ESFM_SET_NOISE = 0x27,
    KILN_ESFM_SET_HARD_RESET = 0x2E,
    KILN_ESFM_SET_FIXED_BLOCK,
    KILN_ESFM_SET_FIXED_FNUM, /* four codes for each operator */
    KILN_ESFM_SET_DETUNE = 0x40,
};

extern const KilnDriverClass kiln_esfm_driver;
