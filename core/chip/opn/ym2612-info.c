#include "core/base/i18n.h"
#include "core/chip/opn/ym2612-driver.h"
#include "core/chip/opn/ym2612.h"
#include "core/chip/vgm.h"

static const KilnChoice clock_names[] = {
    { 0, "7.67 MHz (NTSC)" }, { 1, "7.60 MHz (PAL)" }, { 2, "8 MHz (FM Towns)" },
    { 3, "6.14 MHz" },        { 4, "8.05 MHz" },       { 0 },
};

static const KilnChoice model_names[] = {
    { 0, "YM3438" }, { 1, "YM2612" }, { 2, "YMF276" }, { 0 }
};

/* The last two are for chips with the extended channel. */
static const KilnField options[] = {
    KILN_CLOCK_CHOICE(KilnYm2612Options, clock_names),
    KILN_CUSTOM_CLOCK(KilnYm2612Options),
    { "chipType", N_("Model"), KILN_FIELD(KilnYm2612Options, model), .max = 2, .initial = 1,
      .choices = model_names },
    { "interruptSimCycles", N_("Samples pause at each tick"),
      KILN_FIELD(KilnYm2612Options, interruption), .max = 256 },
    { "msw", N_("Pulses in place of sines"), KILN_FIELD(KilnYm2612Options, stepped_wave),
      .max = 1 },
    { "noExtMacros", N_("Operator channels run no macros"),
      KILN_FIELD(KilnYm2612Options, opn.operators_lack_macros), .max = 1 },
    { "fbAllOps", N_("Any operator channel sets the feedback"),
      KILN_FIELD(KilnYm2612Options, opn.any_operator_sets_feedback), .max = 1 },
};

#define EARLY(code, ...)                                                                           \
    {                                                                                              \
        code, KILN_EFFECT_CHIP, .name = __VA_ARGS__                                                \
    }
#define LATE(code, ...)                                                                            \
    {                                                                                              \
        code, KILN_EFFECT_CHIP, .timing = KILN_AFTER_NOTE, .name = __VA_ARGS__                     \
    }

/* The last is for chips with the extended channel. */
static const KilnEffect effects[] = {
    LATE(KILN_OPN_SET_LFO, N_("LFO"), N_("on"), N_("speed")),
    LATE(KILN_OPN_SET_FEEDBACK, N_("Feedback"), N_("amount")),
    LATE(0x12, N_("Total level of operator 1"), N_("attenuation")),
    LATE(0x13, N_("Total level of operator 2"), N_("attenuation")),
    LATE(0x14, N_("Total level of operator 3"), N_("attenuation")),
    LATE(0x15, N_("Total level of operator 4"), N_("attenuation")),
    LATE(0x16, N_("Multiplier"), N_("operator"), N_("multiple")),
    EARLY(KILN_YM2612_SET_DAC_MODE, N_("Notes choose samples from the bank"), N_("on")),
    LATE(0x19, N_("Attack of all operators"), N_("rate")),
    LATE(0x1A, N_("Attack of operator 1"), N_("rate")),
    LATE(0x1B, N_("Attack of operator 2"), N_("rate")),
    LATE(0x1C, N_("Attack of operator 3"), N_("rate")),
    LATE(0x1D, N_("Attack of operator 4"), N_("rate")),
    EARLY(KILN_OPN_SET_HARD_RESET, N_("Silence each note before the next"), N_("on")),
    LATE(0x50, N_("Operator tremolo (0 for all)"), N_("operator"), N_("on")),
    LATE(0x51, N_("Sustain level (0 for all)"), N_("operator"), N_("attenuation")),
    LATE(0x52, N_("Release (0 for all)"), N_("operator"), N_("rate")),
    LATE(0x53, N_("Detune (3 is none)"), N_("operator"), N_("amount")),
    LATE(0x54, N_("Rate scaling (0 for all)"), N_("operator"), N_("amount")),
    LATE(0x55, N_("SSG envelope (8 is off)"), N_("operator"), N_("shape")),
    LATE(0x56, N_("Decay of all operators"), N_("rate")),
    LATE(0x57, N_("Decay of operator 1"), N_("rate")),
    LATE(0x58, N_("Decay of operator 2"), N_("rate")),
    LATE(0x59, N_("Decay of operator 3"), N_("rate")),
    LATE(0x5A, N_("Decay of operator 4"), N_("rate")),
    LATE(0x5B, N_("Second decay of all operators"), N_("rate")),
    LATE(0x5C, N_("Second decay of operator 1"), N_("rate")),
    LATE(0x5D, N_("Second decay of operator 2"), N_("rate")),
    LATE(0x5E, N_("Second decay of operator 3"), N_("rate")),
    LATE(0x5F, N_("Second decay of operator 4"), N_("rate")),
    LATE(KILN_OPN_SET_MASK, N_("Operators on (0 sets all by bits)"), N_("operator"), N_("on")),
    LATE(KILN_OPN_SET_ALGORITHM, N_("Algorithm"), N_("number")),
    LATE(KILN_OPN_SET_VIBRATO, N_("LFO vibrato"), N_("depth")),
    LATE(KILN_OPN_SET_TREMOLO, N_("LFO tremolo"), N_("depth")),
    EARLY(KILN_YM2612_SET_DIRECTION, N_("Play samples backward"), N_("on")),
    { KILN_OPN_SET_EXTENDED, KILN_EFFECT_CHIP, .timing = KILN_BEFORE_ROW,
      .name = N_("Extended channel 3"), N_("on") },
};

#define GROUP(title, what, how_many, first, type, samples)                                         \
    {                                                                                              \
        title, KILN_CHANNEL_##what, how_many, first, type, 127, .takes_samples = (samples)         \
    }
#define FM(how_many, first) GROUP(N_("FM"), FM, how_many, first, KILN_TYPE_OPN, false)
#define EXTENDED_FM FM(2, 1), GROUP(N_("FM 3 OP"), OPERATOR, 4, 1, KILN_TYPE_OPN, false), FM(2, 4)
#define DAC GROUP(N_("FM"), FM, 1, 6, KILN_TYPE_OPN, true)
#define DUAL_PCM                                                                                   \
    GROUP(N_("FM 6/PCM"), SAMPLE, 1, 1, KILN_TYPE_OPN, true),                                      \
        GROUP(N_("PCM"), SAMPLE, 1, 2, KILN_TYPE_SAMPLE, true)
#define TIMER GROUP(N_("CSM timer"), NOISE, 1, 0, KILN_TYPE_OPN, false)

static void begin_vgm(KilnVgmPort *port)
{
    const KilnYm2612Options *chosen = port->device->options;

    port->clock |= chosen->model == KILN_YM2612 ? 0 : KILN_VGM_VARIANT;
}

static const KilnVgmChip vgm = { KILN_VGM_YM2612, .begin = begin_vgm };

#define VARIANT(symbol, id, suffix, extended, ...)                                                 \
    static const KilnChannelGroup symbol##_channels[] = { __VA_ARGS__ };                           \
    const KilnChipInfo kiln_chip_##symbol = {                                                      \
        id,                                                                                        \
        "Yamaha YM2612 (OPN2)" suffix,                                                             \
        KILN_TABLE(symbol##_channels),                                                             \
        { effects, G_N_ELEMENTS(effects) - ((extended) ? 0 : 1) },                                 \
        { options, G_N_ELEMENTS(options) - ((extended) ? 0 : 2) },                                 \
        &kiln_ym2612_driver,                                                                       \
        "Timer B, the status and the test registers.",                                             \
        &vgm,                                                                                      \
    }

VARIANT(ym2612, 0x83, "", false, FM(5, 1), DAC);
VARIANT(ym2612_ext, 0xA0, " Extended Channel 3", true, EXTENDED_FM, DAC);
VARIANT(ym2612_dual_ext, 0xBD, " Extended Channel 3 with DualPCM and CSM", true, EXTENDED_FM,
        DUAL_PCM, TIMER);
VARIANT(ym2612_dual, 0xBE, " with DualPCM", false, FM(5, 1), DUAL_PCM);
VARIANT(ym2612_csm, 0xC1, " CSM", true, EXTENDED_FM, DAC, TIMER);
