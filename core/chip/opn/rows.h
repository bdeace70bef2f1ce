/* The rows that the OPN chips' descriptors share. */
#pragma once

#include "core/base/i18n.h"
#include "core/chip/opn/voices.h"

#define KILN_OPN_EXTENDED_OPTIONS(Options)                                                         \
    { "noExtMacros", N_("Operator channels run no macros"),                                        \
      KILN_FIELD(Options, opn.operators_lack_macros), .max = 1 },                                  \
    {                                                                                              \
        "fbAllOps", N_("Any operator channel sets the feedback"),                                  \
            KILN_FIELD(Options, opn.any_operator_sets_feedback), .max = 1                          \
    }

#define KILN_OPN_EARLY(code, ...)                                                                  \
    {                                                                                              \
        code, KILN_EFFECT_CHIP, .name = __VA_ARGS__                                                \
    }
#define KILN_OPN_LATE(code, ...)                                                                   \
    {                                                                                              \
        code, KILN_EFFECT_CHIP, .timing = KILN_AFTER_NOTE, .name = __VA_ARGS__                     \
    }

#define KILN_OPN_LFO_EFFECT KILN_OPN_LATE(KILN_OPN_SET_LFO, N_("LFO"), N_("on"), N_("speed"))
#define KILN_OPN_VOICE_EFFECTS                                                                     \
    KILN_OPN_LATE(KILN_OPN_SET_FEEDBACK, N_("Feedback"), N_("amount")),                            \
        KILN_OPN_LATE(0x12, N_("Total level of operator 1"), N_("attenuation")),                   \
        KILN_OPN_LATE(0x13, N_("Total level of operator 2"), N_("attenuation")),                   \
        KILN_OPN_LATE(0x14, N_("Total level of operator 3"), N_("attenuation")),                   \
        KILN_OPN_LATE(0x15, N_("Total level of operator 4"), N_("attenuation")),                   \
        KILN_OPN_LATE(0x16, N_("Multiplier"), N_("operator"), N_("multiple")),                     \
        KILN_OPN_LATE(0x19, N_("Attack of all operators"), N_("rate")),                            \
        KILN_OPN_LATE(0x1A, N_("Attack of operator 1"), N_("rate")),                               \
        KILN_OPN_LATE(0x1B, N_("Attack of operator 2"), N_("rate")),                               \
        KILN_OPN_LATE(0x1C, N_("Attack of operator 3"), N_("rate")),                               \
        KILN_OPN_LATE(0x1D, N_("Attack of operator 4"), N_("rate")),                               \
        KILN_OPN_EARLY(KILN_OPN_SET_HARD_RESET, N_("Silence each note before the next"),           \
                       N_("on")),                                                                  \
        KILN_OPN_LATE(0x50, N_("Operator tremolo (0 for all)"), N_("operator"), N_("on")),         \
        KILN_OPN_LATE(0x51, N_("Sustain level (0 for all)"), N_("operator"), N_("attenuation")),   \
        KILN_OPN_LATE(0x52, N_("Release (0 for all)"), N_("operator"), N_("rate")),                \
        KILN_OPN_LATE(0x53, N_("Detune (3 is none)"), N_("operator"), N_("amount")),               \
        KILN_OPN_LATE(0x54, N_("Rate scaling (0 for all)"), N_("operator"), N_("amount")),         \
        KILN_OPN_LATE(0x55, N_("SSG envelope (8 is off)"), N_("operator"), N_("shape")),           \
        KILN_OPN_LATE(0x56, N_("Decay of all operators"), N_("rate")),                             \
        KILN_OPN_LATE(0x57, N_("Decay of operator 1"), N_("rate")),                                \
        KILN_OPN_LATE(0x58, N_("Decay of operator 2"), N_("rate")),                                \
        KILN_OPN_LATE(0x59, N_("Decay of operator 3"), N_("rate")),                                \
        KILN_OPN_LATE(0x5A, N_("Decay of operator 4"), N_("rate")),                                \
        KILN_OPN_LATE(0x5B, N_("Second decay of all operators"), N_("rate")),                      \
        KILN_OPN_LATE(0x5C, N_("Second decay of operator 1"), N_("rate")),                         \
        KILN_OPN_LATE(0x5D, N_("Second decay of operator 2"), N_("rate")),                         \
        KILN_OPN_LATE(0x5E, N_("Second decay of operator 3"), N_("rate")),                         \
        KILN_OPN_LATE(0x5F, N_("Second decay of operator 4"), N_("rate")),                         \
        KILN_OPN_LATE(KILN_OPN_SET_MASK, N_("Operators on (0 sets all by bits)"), N_("operator"),  \
                      N_("on")),                                                                   \
        KILN_OPN_LATE(KILN_OPN_SET_ALGORITHM, N_("Algorithm"), N_("number"))
#define KILN_OPN_DEPTH_EFFECTS                                                                     \
    KILN_OPN_LATE(KILN_OPN_SET_VIBRATO, N_("LFO vibrato"), N_("depth")),                           \
        KILN_OPN_LATE(KILN_OPN_SET_TREMOLO, N_("LFO tremolo"), N_("depth"))
#define KILN_OPN_EXTENDED_EFFECT                                                                   \
    {                                                                                              \
        KILN_OPN_SET_EXTENDED, KILN_EFFECT_CHIP, .timing = KILN_BEFORE_ROW,                        \
                                                 .name = N_("Extended channel 3"), N_("on")        \
    }
