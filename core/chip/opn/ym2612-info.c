#include "core/chip/opn/rows.h"
#include "core/chip/opn/ym2612-driver.h"
#include "core/chip/opn/ym2612-emulator.h"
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
    KILN_OPN_EXTENDED_OPTIONS(KilnYm2612Options),
};

/* The last is for chips with the extended channel. */
static const KilnEffect effects[] = {
    KILN_OPN_LFO_EFFECT,
    KILN_OPN_VOICE_EFFECTS,
    KILN_FM_DEPTH_EFFECTS,
    KILN_CHIP_EFFECT(KILN_YM2612_SET_DAC_MODE, N_("Notes choose samples from the bank"), N_("on")),
    KILN_CHIP_EFFECT(KILN_YM2612_SET_DIRECTION, N_("Play samples backward"), N_("on")),
    KILN_OPN_EXTENDED_EFFECT,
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
