#include "core/chip/fm/effects.h"
#include "core/chip/opl/fields.h"
#include "core/chip/opll/driver.h"
#include "core/chip/vgm.h"

static const KilnChoice clock_names[] = {
    { 0, "3.58 MHz (NTSC)" }, { 1, "3.55 MHz (PAL)" }, { 2, "4 MHz" }, { 3, "1.79 MHz" }, { 0 },
};

static const KilnChoice rom_names[] = {
    { 0, "YM2413" }, { 1, "YMF281" }, { 2, "YM2423" }, { 3, "VRC7" }, { 0 },
};

/* The VRC7 has the first two, and only the chip with drums has the last two. */
static const KilnField options[] = {
    KILN_CLOCK_CHOICE(KilnOpllOptions, clock_names),
    KILN_CUSTOM_CLOCK(KilnOpllOptions),
    { "patchSet", N_("Built-in voices"), KILN_FIELD(KilnOpllOptions, rom), .max = 3,
      .choices = rom_names },
    { "noTopHatFreq", N_("The cymbal and the hi-hat set no pitch"),
      KILN_FIELD(KilnOpllOptions, three_drums_tune), .max = 1 },
    { "fixedAll", N_("A drum of fixed pitch tunes all drums"),
      KILN_FIELD(KilnOpllOptions, kit_tunes_all_drums), .max = 1, .initial = 1 },
};

/* The last is for the chip with drums. */
static const KilnEffect effects[] = {
    KILN_LATE_EFFECT(KILN_OPLL_SET_PRESET, N_("Voice"), N_("number")),
    KILN_FM_FEEDBACK_EFFECT,
    KILN_FM_TWO_OPERATOR_EFFECTS,
    KILN_FM_SWITCH_EFFECTS,
    KILN_OPL_DRUMS_EFFECT,
};

#define FM(count)                                                                                  \
    {                                                                                              \
        N_("FM"), KILN_CHANNEL_FM, count, 1, KILN_TYPE_OPLL, 15                                    \
    }

static const KilnChannelGroup nine_channels[] = { FM(9) }, six_channels[] = { FM(6) };
static const KilnChannelGroup drum_channels[] = { FM(6), KILN_OPL_DRUM_GROUPS(KILN_TYPE_OPLL,
                                                                              KILN_TYPE_OPLL, 15) };

static const KilnVgmChip vgm = { KILN_VGM_YM2413 },
                         vrc7_vgm = { KILN_VGM_YM2413, KILN_VGM_VARIANT };

#define NOT_EMULATED "The test register, and the order in which the DAC takes the channels."

const KilnChipInfo kiln_chip_ym2413 = {
    0x89,
    "Yamaha YM2413 (OPLL)",
    KILN_TABLE(nine_channels),
    { effects, G_N_ELEMENTS(effects) - 1 },
    { options, 3 },
    &kiln_opll_driver,
    .not_emulated = NOT_EMULATED,
    .vgm = &vgm,
};

const KilnChipInfo kiln_chip_ym2413_drums = {
    0xA7,
    "Yamaha YM2413 (OPLL) with drums",
    KILN_TABLE(drum_channels),
    KILN_TABLE(effects),
    KILN_TABLE(options),
    &kiln_opll_driver,
    .not_emulated = NOT_EMULATED,
    .vgm = &vgm,
};

const KilnChipInfo kiln_chip_vrc7 = {
    KILN_VRC7_ID,
    "Konami VRC7",
    KILN_TABLE(six_channels),
    { effects, G_N_ELEMENTS(effects) - 1 },
    { options, 2 },
    &kiln_opll_driver,
    .not_emulated = NOT_EMULATED,
    .vgm = &vrc7_vgm,
};
