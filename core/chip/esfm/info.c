#include "core/chip/esfm/driver.h"
#include "core/chip/fm/effects.h"

#define SIDES(op, title)                                                                           \
    KILN_LATE_EFFECT(KILN_ESFM_SET_SIDES + (op), title, N_("left"), N_("right"))
#define FIXED(op, title)                                                                           \
    KILN_LATE_EFFECT(KILN_ESFM_SET_FIXED_FNUM + 4 * (op), title, N_("frequency"), .extra_codes = 3)
#define DETUNE(op, title) KILN_LATE_EFFECT(KILN_ESFM_SET_DETUNE + (op), title, N_("amount"))

static const KilnEffect effects[] = {
    KILN_FM_FOUR_OPERATOR_EFFECTS,
    KILN_FM_SWITCH_EFFECTS,
    KILN_FM_WAVE_EFFECT,
    KILN_FM_HARD_RESET_EFFECT(KILN_ESFM_SET_HARD_RESET),
    KILN_LATE_EFFECT(0x10, N_("Deep tremolo"), N_("operator"), N_("on")),
    KILN_LATE_EFFECT(0x17, N_("Deep vibrato"), N_("operator"), N_("on")),
    SIDES(0, N_("Sides of operator 1")),
    SIDES(1, N_("Sides of operator 2")),
    SIDES(2, N_("Sides of operator 3")),
    SIDES(3, N_("Sides of operator 4")),
    KILN_LATE_EFFECT(0x24, N_("Output level (0 for all)"), N_("operator"), N_("amount")),
    KILN_LATE_EFFECT(0x25, N_("Modulation input (0 for all)"), N_("operator"), N_("amount")),
    KILN_LATE_EFFECT(0x26, N_("Envelope delay (0 for all)"), N_("operator"), N_("amount")),
    KILN_LATE_EFFECT(KILN_ESFM_SET_NOISE, N_("Noise of operator 4"), N_("mode")),
    KILN_LATE_EFFECT(KILN_ESFM_SET_FIXED_BLOCK, N_("Octave of a fixed pitch"), N_("operator"),
                     N_("octave")),
    FIXED(0, N_("Fixed pitch of operator 1")),
    FIXED(1, N_("Fixed pitch of operator 2")),
    FIXED(2, N_("Fixed pitch of operator 3")),
    FIXED(3, N_("Fixed pitch of operator 4")),
    DETUNE(0, N_("Detune of operator 1 (80 is none)")),
    DETUNE(1, N_("Detune of operator 2 (80 is none)")),
    DETUNE(2, N_("Detune of operator 3 (80 is none)")),
    DETUNE(3, N_("Detune of operator 4 (80 is none)")),
};

static const KilnChannelGroup channels[] = { { N_("FM"), KILN_CHANNEL_FM, 18, 1, KILN_TYPE_ESFM,
                                               63 } };

const KilnChipInfo kiln_chip_esfm = {
    0xD1,
    "ESS ES1xxx series (ESFM)",
    KILN_TABLE(channels),
    KILN_TABLE(effects),
    .driver = &kiln_esfm_driver,
    .not_emulated =
        "The OPL3 mode, the timers, and changes to an envelope delay that is under way.",
};
