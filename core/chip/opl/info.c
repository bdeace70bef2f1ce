#include "core/chip/fm/effects.h"
#include "core/chip/opl/driver.h"
#include "core/chip/opl/fields.h"
#include "core/chip/sample/memory.h"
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

static const KilnField y8950_options[] = {
    KILN_CLOCK_CHOICE(KilnOplOptions, clock_names),
    KILN_CUSTOM_CLOCK(KilnOplOptions),
    { "compatYPitch", N_("Samples play an octave higher"),
      KILN_FIELD(KilnOplOptions, doubles_pitch), .max = 1 },
};

static const KilnChoice opl4_clock_names[] = {
    { 0, "33.87 MHz" },
    { 1, "28.64 MHz (NTSC)" },
    { 2, "28.38 MHz (PAL)" },
    { 0 },
};

static const KilnChoice opl4_memories[] = {
    { 0, "4 MB" },   { 1, "2 MB" },   { 2, "1 MB" },   { 3, "640 KB" },
    { 4, "512 KB" }, { 5, "256 KB" }, { 6, "128 KB" }, { 0 },
};

static const KilnField opl4_options[] = {
    KILN_CLOCK_CHOICE(KilnOplOptions, opl4_clock_names),
    KILN_CUSTOM_CLOCK(KilnOplOptions),
    { "ramSize", N_("Sample memory"), KILN_FIELD(KilnOplOptions, memory), .max = 6,
      .choices = opl4_memories },
};

#define FM_EFFECTS                                                                                 \
    KILN_LATE_EFFECT(KILN_OPL_SET_TREMOLO_DEPTH, N_("Deep tremolo on the whole chip"), N_("on")),  \
        KILN_LATE_EFFECT(KILN_OPL_SET_VIBRATO_DEPTH, N_("Deep vibrato on the whole chip"),         \
                         N_("on")),                                                                \
        KILN_FM_FEEDBACK_EFFECT, KILN_FM_FOUR_OPERATOR_EFFECTS, KILN_FM_SWITCH_EFFECTS,            \
        KILN_FM_WAVE_EFFECT, KILN_FM_HARD_RESET_EFFECT(KILN_FM_SET_HARD_RESET)

/* The last of each is for chips with drums. */
static const KilnEffect fm_effects[] = { FM_EFFECTS, KILN_OPL_DRUMS_EFFECT };
static const KilnEffect opl4_effects[] = {
    FM_EFFECTS,
    KILN_LATE_EFFECT(KILN_OPL4_SET_FM_MIX, N_("Level of all FM"), N_("left"), N_("right")),
    KILN_LATE_EFFECT(KILN_OPL4_SET_PCM_MIX, N_("Level of all samples"), N_("left"), N_("right")),
    KILN_OPL_DRUMS_EFFECT,
};

static const KilnEffect slot_effects[] = {
    KILN_LATE_EFFECT(0x20, N_("LFO rate"), N_("rate")),
    KILN_LATE_EFFECT(0x21, N_("Vibrato depth"), N_("depth")),
    KILN_LATE_EFFECT(0x22, N_("Tremolo depth"), N_("depth")),
    KILN_LATE_EFFECT(0x23, N_("Attack"), N_("rate")),
    KILN_LATE_EFFECT(0x24, N_("Decay"), N_("rate")),
    KILN_LATE_EFFECT(0x25, N_("Sustain level"), N_("attenuation")),
    KILN_LATE_EFFECT(0x26, N_("Second decay"), N_("rate")),
    KILN_LATE_EFFECT(0x27, N_("Release"), N_("rate")),
    KILN_LATE_EFFECT(0x28, N_("Rate correction"), N_("amount")),
    KILN_LATE_EFFECT(0x2C, N_("Damp"), N_("on")),
    KILN_LATE_EFFECT(0x2D, N_("Pseudo-reverb"), N_("on")),
    KILN_LATE_EFFECT(0x2E, N_("Hold the LFO"), N_("on")),
    KILN_LATE_EFFECT(0x2F, N_("Change level at once"), N_("on")),
};

/* The format has only the YMF262, which must run at another clock to stand in for the YMF289B. */
static void begin_ymf262(KilnVgmPort *port)
{
    port->clock = (uint32_t)(port->device->clock * 288 / port->device->setup.divider);
}

static void begin_y8950(KilnVgmPort *port)
{
    const KilnMemory *memory = kiln_device_memory(port->device, 0);

    kiln_vgm_rom(port, 0x88, port->device->driver->memory->layouts.rows->size, memory->bytes,
                 memory->used);
}

static void begin_ymf278b(KilnVgmPort *port)
{
    enum { ROM = 0x84, RAM = 0x87 };
    const KilnMemory *memory = kiln_device_memory(port->device, 0);
    KilnMemoryLayout layouts[KILN_SAMPLE_BANKS];

    kiln_memory_layouts(port->device->score->song->chips[port->device->chip], layouts);
    if (layouts->first < KILN_OPL4_RAM)
        kiln_vgm_rom(port, ROM, layouts->size, memory->bytes, memory->used);
    else if (memory->used > KILN_OPL4_RAM)
        kiln_vgm_rom(port, RAM, layouts->size - KILN_OPL4_RAM, memory->bytes + KILN_OPL4_RAM,
                     memory->used - KILN_OPL4_RAM);
}

static const KilnVgmChip ym3526_vgm = { KILN_VGM_YM3526 }, ym3812_vgm = { KILN_VGM_YM3812 };
static const KilnVgmChip ymf262_vgm = { KILN_VGM_YMF262, .begin = begin_ymf262 };
static const KilnVgmChip y8950_vgm = { KILN_VGM_Y8950, .begin = begin_y8950 };
static const KilnVgmChip ymf278b_vgm = { KILN_VGM_YMF278B, .begin = begin_ymf278b };

#define FM(count)                                                                                  \
    {                                                                                              \
        N_("FM"), KILN_CHANNEL_FM, count, 1, KILN_TYPE_OPL, 63                                     \
    }
#define DRUMS KILN_OPL_DRUM_GROUPS(KILN_TYPE_OPL, KILN_TYPE_OPL_DRUMS, 63)
#define ADPCM                                                                                      \
    {                                                                                              \
        N_("ADPCM-B"), KILN_CHANNEL_SAMPLE, 1, 0, KILN_TYPE_ADPCM_B, 255, true                     \
    }
#define SLOTS                                                                                      \
    {                                                                                              \
        N_("PCM"), KILN_CHANNEL_SAMPLE, 24, 1, KILN_TYPE_MULTIPCM, 127, true,                      \
            KILN_TABLE(slot_effects)                                                               \
    }

/* A chip, and the same with drums. `...` are any channels after the FM. */
#define CHIPS(symbol, id, drums_id, title, voices, effects, options, driver, missing, ...)         \
    static const KilnChannelGroup symbol##_channels[] = { FM(voices), __VA_ARGS__ };               \
    static const KilnChannelGroup symbol##_drums_channels[] = { FM((voices)-3), DRUMS,             \
                                                                __VA_ARGS__ };                     \
    const KilnChipInfo kiln_chip_##symbol = {                                                      \
        id,                                                                                        \
        title,                                                                                     \
        KILN_TABLE(symbol##_channels),                                                             \
        { effects, G_N_ELEMENTS(effects) - 1 },                                                    \
        KILN_TABLE(options),                                                                       \
        &(driver),                                                                                 \
        missing,                                                                                   \
        &symbol##_vgm,                                                                             \
    };                                                                                             \
    const KilnChipInfo kiln_chip_##symbol##_drums = {                                              \
        drums_id,                                                                                  \
        title " with drums",                                                                       \
        KILN_TABLE(symbol##_drums_channels),                                                       \
        KILN_TABLE(effects),                                                                       \
        KILN_TABLE(options),                                                                       \
        &(driver),                                                                                 \
        missing,                                                                                   \
        &symbol##_vgm,                                                                             \
    }

CHIPS(ym3526, 0x8F, 0xA2, "Yamaha YM3526 (OPL)", 9, fm_effects, opl_options, kiln_opl_driver,
      "The timers and CSM mode.");
CHIPS(ym3812, 0x90, 0xA3, "Yamaha YM3812 (OPL2)", 9, fm_effects, opl_options, kiln_opl2_driver,
      "The timers and CSM mode.");
CHIPS(ymf262, 0x91, 0xA4, "Yamaha YMF262 (OPL3)", 18, fm_effects, opl3_options, kiln_opl3_driver,
      "The timers and the two rear outputs.");
CHIPS(y8950, 0xB2, 0xB3, "Yamaha Y8950", 9, fm_effects, y8950_options, kiln_y8950_driver,
      "The timers, CSM mode, recording and the keyboard ports.", ADPCM);
CHIPS(ymf278b, 0xAE, 0xAF, "Yamaha YMF278B (OPL4)", 18, opl4_effects, opl4_options,
      kiln_opl4_driver, "The timers, the rear outputs and Yamaha's sample ROM.", SLOTS);

static const KilnChannelGroup ymu759_channels[] = {
    { N_("FM"), KILN_CHANNEL_FM, 16, 1, KILN_TYPE_OPL, 127 },
    { N_("PCM"), KILN_CHANNEL_SAMPLE, 1, 0, KILN_TYPE_SAMPLE, 255, true },
};

const KilnChipInfo kiln_chip_ymu759 = {
    0x01,
    "Yamaha YMU759 (MA-2)",
    KILN_TABLE(ymu759_channels),
    .driver = &kiln_ymu759_driver,
    .not_emulated =
        "Its own registers: as in Furnace, an OPL3 at 48 kHz and an ADPCM-B unit stand in for it.",
};
