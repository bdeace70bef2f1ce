/* The driver of the OPLL and the VRC7, as their descriptors see it. */
#pragma once

#include "core/chip/driver.h"

enum { KILN_VRC7_ID = 0x9D, KILN_OPLL_SET_PRESET = 0x10 };

typedef struct {
    KilnClockOptions clock;
    int32_t rom;              /* KilnOpllRom */
    bool three_drums_tune;    /* the cymbal and the hi-hat set no pitch */
    bool kit_tunes_all_drums; /* a drum of fixed pitch sets those of the others too */
} KilnOpllOptions;

extern const KilnDriverClass kiln_opll_driver;
