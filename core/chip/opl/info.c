#include "core/chip/fm/effects.h"
#include "core/chip/opl/driver.h"
#include "core/chip/opl/fields.h"
#include "core/chip/vgm.h"

static const KilnChoice clock_names[] = {
    { 0, "3.58 MHz (NTSC)" }, { 1, "3.55 MHz (PAL)" }, { 2, "4 MHz" }, { 3, "3 MHz" },
    { 4, "3.99 MHz" },        { 5, "3.5 MHz" },        { 0 },
};

static const KilnField opl_options[] = {
    KILN_CLOCK_CHOICE(KilnOplOptions, clock_names),
    KILN_CUSTOM_CLOCK(KilnOplOptions),
};

static const KilnChoice opl3_clock_names[] = {
    { 0, "14.32 MHz (NTSC)" }, { 1, "14.19 MHz (PAL)" }, { 2, "14 MHz" }, { 3, "16 MHz" },
    { 4, "15 MHz" },           { 5, "33.87 MHz" },       { 0 },
};

static const KilnChoice opl3_models[] = { { 0, "YMF262" }, { 1, "YMF289B" }, { 0 } };

static const KilnField opl3_options[] = {
    KILN_CLOCK_CHOICE(KilnOplOptions, opl3_clock_names),
    KILN_CUSTOM_CLOCK(KilnOplOptions),
    { "chipType", N_("Model"), KILN_FIELD(KilnOplOptions, model), .max = 1,
      .choices = opl3_models },
    { "compatPan", N_("A pan of 00 plays on both sides"),
      KILN_FIELD(KilnOplOptions, centres_silence), .max = 1 },
};

/* The last is for chips with drums. */
static const KilnEffect effects[] = {
    KILN_FM_LATE(KILN_OPL_SET_TREMOLO_DEPTH, N_("Deep tremolo on the whole chip"), N_("on")),
    KILN_FM_LATE(KILN_OPL_SET_VIBRATO_DEPTH, N_("Deep vibrato on the whole chip"), N_("on")),
    KILN_FM_FEEDBACK_EFFECT,
    KILN_FM_FOUR_OPERATOR_EFFECTS,
    KILN_FM_SWITCH_EFFECTS,
    KILN_FM_WAVE_EFFECT,
    KILN_FM_HARD_RESET_EFFECT(KILN_FM_SET_HARD_RESET),
    KILN_OPL_DRUMS_EFFECT,
};

#define FM(count)                                                                                  \
    {                                                                                              \
        N_("FM"), KILN_CHANNEL_FM, count, 1, KILN_TYPE_OPL, 63                                     \
    }
#define DRUMS KILN_OPL_DRUM_GROUPS(KILN_TYPE_OPL, KILN_TYPE_OPL_DRUMS, 63)

/* A chip, and the same with drums. `...` are any further channels. */
#define CHIPS(symbol, id, drums_id, title, family, voices, missing, ...)                           \
    static const KilnChannelGroup symbol##_channels[] = { FM(voices), __VA_ARGS__ };               \
    static const KilnChannelGroup symbol##_drums_channels[] = { FM((voices)-3), DRUMS,             \
                                                                __VA_ARGS__ };                     \
    const KilnChipInfo kiln_chip_##symbol = {                                                      \
        id,                                                                                        \
        title,                                                                                     \
        KILN_TABLE(symbol##_channels),                                                             \
        { effects, G_N_ELEMENTS(effects) - 1 },                                                    \
        KILN_TABLE(family##_options),                                                              \
        &kiln_##family##_driver,                                                                   \
        missing,                                                                                   \
        .vgm = &symbol##_vgm,                                                                      \
    };                                                                                             \
    const KilnChipInfo kiln_chip_##symbol##_drums = {                                              \
        drums_id,                                                                                  \
        title " with drums",                                                                       \
        KILN_TABLE(symbol##_drums_channels),                                                       \
        KILN_TABLE(effects),                                                                       \
        KILN_TABLE(family##_options),                                                              \
        &kiln_##family##_driver,                                                                   \
        missing,                                                                                   \
        .vgm = &symbol##_vgm,                                                                      \
    }

static const KilnVgmChip ym3526_vgm = { KILN_VGM_YM3526 }, ym3812_vgm = { KILN_VGM_YM3812 };

/* The format has only the YMF262, which must run faster to stand in for the YMF289B. */
static void begin_ymf262(KilnVgmPort *port)
{
    port->clock = (uint32_t)(port->device->clock * 288 / port->device->setup.divider);
}

static const KilnVgmChip ymf262_vgm = { KILN_VGM_YMF262, .begin = begin_ymf262 };

#define opl2_options opl_options

CHIPS(ym3526, 0x8F, 0xA2, "Yamaha YM3526 (OPL)", opl, 9, "The timers and CSM mode.");
CHIPS(ym3812, 0x90, 0xA3, "Yamaha YM3812 (OPL2)", opl2, 9, "The timers and CSM mode.");
CHIPS(ymf262, 0x91, 0xA4, "Yamaha YMF262 (OPL3)", opl3, 18, "The timers and the two rear outputs.");
