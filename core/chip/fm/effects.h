/* The rows that FM chips' effect tables have in common. */
#pragma once

#include "core/chip/rows.h"

enum { KILN_FM_SET_FEEDBACK = 0x11, KILN_FM_SET_HARD_RESET = 0x30 };

#define KILN_FM_FEEDBACK_EFFECT KILN_LATE_EFFECT(KILN_FM_SET_FEEDBACK, N_("Feedback"), N_("amount"))
#define KILN_FM_HARD_RESET_EFFECT(code)                                                            \
    KILN_CHIP_EFFECT(code, N_("Silence each note before the next"), N_("on"))
#define KILN_FM_WAVE_EFFECT                                                                        \
    KILN_LATE_EFFECT(0x2A, N_("Waveform (0 for all)"), N_("operator"), N_("shape"))

/* Those of every chip, and what a chip of four operators adds. */
#define KILN_FM_TWO_OPERATOR_EFFECTS                                                               \
    KILN_LATE_EFFECT(0x12, N_("Total level of operator 1"), N_("attenuation")),                    \
        KILN_LATE_EFFECT(0x13, N_("Total level of operator 2"), N_("attenuation")),                \
        KILN_LATE_EFFECT(0x16, N_("Multiplier"), N_("operator"), N_("multiple")),                  \
        KILN_LATE_EFFECT(0x19, N_("Attack of all operators"), N_("rate")),                         \
        KILN_LATE_EFFECT(0x1A, N_("Attack of operator 1"), N_("rate")),                            \
        KILN_LATE_EFFECT(0x1B, N_("Attack of operator 2"), N_("rate")),                            \
        KILN_LATE_EFFECT(0x50, N_("Operator tremolo (0 for all)"), N_("operator"), N_("on")),      \
        KILN_LATE_EFFECT(0x51, N_("Sustain level (0 for all)"), N_("operator"),                    \
                         N_("attenuation")),                                                       \
        KILN_LATE_EFFECT(0x52, N_("Release (0 for all)"), N_("operator"), N_("rate")),             \
        KILN_LATE_EFFECT(0x56, N_("Decay of all operators"), N_("rate")),                          \
        KILN_LATE_EFFECT(0x57, N_("Decay of operator 1"), N_("rate")),                             \
        KILN_LATE_EFFECT(0x58, N_("Decay of operator 2"), N_("rate"))
#define KILN_FM_FOUR_OPERATOR_EFFECTS                                                              \
    KILN_FM_TWO_OPERATOR_EFFECTS,                                                                  \
        KILN_LATE_EFFECT(0x14, N_("Total level of operator 3"), N_("attenuation")),                \
        KILN_LATE_EFFECT(0x15, N_("Total level of operator 4"), N_("attenuation")),                \
        KILN_LATE_EFFECT(0x1C, N_("Attack of operator 3"), N_("rate")),                            \
        KILN_LATE_EFFECT(0x1D, N_("Attack of operator 4"), N_("rate")),                            \
        KILN_LATE_EFFECT(0x59, N_("Decay of operator 3"), N_("rate")),                             \
        KILN_LATE_EFFECT(0x5A, N_("Decay of operator 4"), N_("rate"))

enum {
    KILN_FM_SET_MASK = 0x60,
    KILN_FM_SET_ALGORITHM,
    KILN_FM_SET_VIBRATO,
    KILN_FM_SET_TREMOLO,
};

/* The OPN's and the OPM's. */
#define KILN_FM_ALGORITHM_EFFECTS                                                                  \
    KILN_FM_FOUR_OPERATOR_EFFECTS, KILN_FM_FEEDBACK_EFFECT,                                        \
        KILN_LATE_EFFECT(0x53, N_("Detune (3 is none)"), N_("operator"), N_("amount")),            \
        KILN_LATE_EFFECT(0x54, N_("Rate scaling (0 for all)"), N_("operator"), N_("amount")),      \
        KILN_LATE_EFFECT(0x5B, N_("Second decay of all operators"), N_("rate")),                   \
        KILN_LATE_EFFECT(0x5C, N_("Second decay of operator 1"), N_("rate")),                      \
        KILN_LATE_EFFECT(0x5D, N_("Second decay of operator 2"), N_("rate")),                      \
        KILN_LATE_EFFECT(0x5E, N_("Second decay of operator 3"), N_("rate")),                      \
        KILN_LATE_EFFECT(0x5F, N_("Second decay of operator 4"), N_("rate")),                      \
        KILN_LATE_EFFECT(KILN_FM_SET_MASK, N_("Operators on (0 sets all by bits)"),                \
                         N_("operator"), N_("on")),                                                \
        KILN_LATE_EFFECT(KILN_FM_SET_ALGORITHM, N_("Algorithm"), N_("number"))
#define KILN_FM_DEPTH_EFFECTS                                                                      \
    KILN_LATE_EFFECT(KILN_FM_SET_VIBRATO, N_("LFO vibrato"), N_("depth")),                         \
        KILN_LATE_EFFECT(KILN_FM_SET_TREMOLO, N_("LFO tremolo"), N_("depth"))

/* The OPL's, the OPLL's and the ESFM's. */
#define KILN_FM_SWITCH_EFFECTS                                                                     \
    KILN_LATE_EFFECT(0x53, N_("Operator vibrato (0 for all)"), N_("operator"), N_("on")),          \
        KILN_LATE_EFFECT(0x54, N_("Level scaling (0 for all)"), N_("operator"), N_("amount")),     \
        KILN_LATE_EFFECT(0x55, N_("Hold at the sustain level (0 for all)"), N_("operator"),        \
                         N_("on")),                                                                \
        KILN_LATE_EFFECT(0x5B, N_("Rate scaling (0 for all)"), N_("operator"), N_("on"))
