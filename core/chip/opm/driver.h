/* The driver of the OPM and the OPZ, as their descriptors see it. */
#pragma once

#include "core/chip/driver.h"

enum { KILN_OPZ_ID = 0x98 };

typedef struct {
    KilnClockOptions clock;
    int32_t model;      /* KilnOpmModel, for the OPM */
    bool doubles_pitch; /* of slides and of the pitch macro, as in old songs */
} KilnOpmOptions;

enum {
    KILN_OPM_SET_NOISE = 0x10,
    KILN_OPM_SET_LFO_SPEED = 0x17,
    KILN_OPM_SET_LFO_WAVE,
    KILN_OPM_SET_TREMOLO_DEPTH = 0x1E,
    KILN_OPM_SET_VIBRATO_DEPTH,
    KILN_OPZ_SET_LFO_SPEED = 0x24,
    KILN_OPZ_SET_LFO_WAVE,
    KILN_OPZ_SET_TREMOLO_DEPTH,
    KILN_OPZ_SET_VIBRATO_DEPTH,
    KILN_OPZ_SET_HARD_RESET = 0x2F,
    KILN_OPZ_SET_FIXED, /* eight codes for each operator */
    KILN_OPZ_SET_VIBRATO = 0x64,
    KILN_OPZ_SET_TREMOLO,
    KILN_OPZ_SET_GLIDE_TIME,
};

extern const KilnDriverClass kiln_opm_driver;
