/* The rows that the OPN chips' descriptors share. */
#pragma once

#include "core/chip/opn/voices.h"

#define KILN_OPN_EXTENDED_OPTIONS(Options)                                                         \
    { "noExtMacros", N_("Operator channels run no macros"),                                        \
      KILN_FIELD(Options, opn.operators_lack_macros), .max = 1 },                                  \
    {                                                                                              \
        "fbAllOps", N_("Any operator channel sets the feedback"),                                  \
            KILN_FIELD(Options, opn.any_operator_sets_feedback), .max = 1                          \
    }

#define KILN_OPN_LFO_EFFECT KILN_LATE_EFFECT(KILN_OPN_SET_LFO, N_("LFO"), N_("on"), N_("speed"))
#define KILN_OPN_VOICE_EFFECTS                                                                     \
    KILN_FM_ALGORITHM_EFFECTS, KILN_FM_HARD_RESET_EFFECT(KILN_FM_SET_HARD_RESET),                  \
        KILN_LATE_EFFECT(0x55, N_("SSG envelope (8 is off)"), N_("operator"), N_("shape"))
#define KILN_OPN_EXTENDED_EFFECT                                                                   \
    {                                                                                              \
        KILN_OPN_SET_EXTENDED, KILN_EFFECT_CHIP, .timing = KILN_BEFORE_ROW,                        \
                                                 .name = N_("Extended channel 3"), N_("on")        \
    }
