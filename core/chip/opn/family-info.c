#include "core/chip/adpcm/voices.h"
#include "core/chip/ay/voices.h"
#include "core/chip/opn/family-driver.h"
#include "core/chip/opn/rows.h"
#include "core/chip/vgm.h"

static const KilnChoice ym2203_clocks[] = {
    { 0, "3.58 MHz (NTSC)" },  { 1, "3.55 MHz (PAL)" }, { 2, "4 MHz" }, { 3, "3 MHz" },
    { 4, "3.99 MHz (PC-88)" }, { 5, "1.5 MHz" },        { 0 },
};
static const KilnChoice ym2608_clocks[] = { { 0, "8 MHz" }, { 1, "7.99 MHz (PC-98)" }, { 0 } };
static const KilnChoice ym2610_clocks[] = {
    { 0, "8 MHz (Neo Geo MVS)" },
    { 1, "8.06 MHz (Neo Geo AES)" },
    { 0 },
};
static const KilnChoice prescalers[] = {
    { 0, "FM 1/6, SSG 1/4" },
    { 1, "FM 1/3, SSG 1/2" },
    { 2, "FM 1/2, SSG 1" },
    { 0 },
};

#define OPTION(key, label, member, ...)                                                            \
    {                                                                                              \
        key, label, KILN_FIELD(KilnOpnFamilyOptions, member), __VA_ARGS__                          \
    }
#define PRESCALER OPTION("prescale", N_("Prescaler"), prescaler, .max = 2, .choices = prescalers)
#define CLOCKS(list)                                                                               \
    KILN_CLOCK_CHOICE(KilnOpnFamilyOptions, list), KILN_CUSTOM_CLOCK(KilnOpnFamilyOptions)
#define LAST_OPTIONS                                                                               \
    OPTION("fmVol", N_("FM and ADPCM volume"), fm_level, .max = 256, .initial = 256),              \
        OPTION("ssgVol", N_("SSG volume"), ssg_level, .max = 256, .initial = 128),                 \
        KILN_OPN_EXTENDED_OPTIONS(KilnOpnFamilyOptions)

static const KilnField ym2203_options[] = { CLOCKS(ym2203_clocks), PRESCALER, LAST_OPTIONS };
static const KilnField ym2608_options[] = {
    CLOCKS(ym2608_clocks),
    PRESCALER,
    OPTION("memROM", N_("Samples lie in ROM"), rom, .max = 1),
    OPTION("memParallel", N_("Sample memory is 8 bits wide"), wide_memory, .max = 1, .initial = 1),
    LAST_OPTIONS,
};
static const KilnField ym2610_options[] = { CLOCKS(ym2610_clocks), LAST_OPTIONS };

static const KilnEffect fm_effects[] = {
    KILN_OPN_LFO_EFFECT,
    KILN_OPN_VOICE_EFFECTS,
    KILN_FM_DEPTH_EFFECTS,
};
static const KilnEffect ym2203_fm_effects[] = { KILN_OPN_VOICE_EFFECTS };

/* The last of each is for chips with the extended channel. */
static const KilnEffect ym2203_effects[] = { KILN_OPN_EXTENDED_EFFECT };
static const KilnEffect adpcm_effects[] = {
    KILN_LATE_EFFECT(KILN_OPN_SET_ADPCM_A_LEVEL, N_("Volume of all ADPCM-A or rhythm channels"),
                     N_("level")),
    KILN_OPN_EXTENDED_EFFECT,
};

static void begin_vgm(KilnVgmPort *port)
{
    enum { SSG_FLAGS = 0x7A, YM2608_ROM = 0x81, YM2610_ROMS, USUAL_OUTPUT = 1 };
    const KilnOpnModel *model = kiln_opn_model(port->device);
    const KilnMemoryPlan *plan = port->device->driver->memory;

    if (model == &kiln_ym2203 || model == &kiln_ym2608)
        port->header[SSG_FLAGS + model->rhythm] = USUAL_OUTPUT;
    port->clock |= model == &kiln_ym2610b ? KILN_VGM_VARIANT : 0;
    for (uint32_t i = 0; plan && i < plan->layouts.count; i++) {
        const KilnRom memory = kiln_sample_memory(port->device, i);

        kiln_vgm_rom(port, (uint8_t)((model->rhythm ? YM2608_ROM : YM2610_ROMS) + i),
                     plan->layouts.rows[i].size, memory.bytes, memory.size);
    }
}

static const KilnVgmChip ym2203_vgm = { KILN_VGM_YM2203, .begin = begin_vgm };
static const KilnVgmChip ym2608_vgm = { KILN_VGM_YM2608, .begin = begin_vgm };
static const KilnVgmChip ym2610_vgm = { KILN_VGM_YM2610, .begin = begin_vgm };

#define TIMERS "Timer B, the status and the test registers, and changing the prescaler in a song."
#define ADPCM " ADPCM-B neither records nor takes its data from the processor."

static const char ym2203_gaps[] = TIMERS;
static const char ym2608_gaps[] =
    TIMERS ADPCM " The six drums are synthesized stand-ins, unless you have a dump of their ROM.";
static const char ym2610_gaps[] = "Timer B, the status and the test registers.";

#define FM_GROUP(title, kind, count, first, list)                                                  \
    {                                                                                              \
        title, KILN_CHANNEL_##kind, count, first, KILN_TYPE_OPN, 127, .effects = KILN_TABLE(list)  \
    }
#define FM(count, first) FM_GROUP(N_("FM"), FM, count, first, fm_effects)
#define EXTENDED_3 FM(2, 1), FM_GROUP(N_("FM 3 OP"), OPERATOR, 4, 1, fm_effects), FM(3, 4)
#define EXTENDED_2 FM(1, 1), FM_GROUP(N_("FM 2 OP"), OPERATOR, 4, 1, fm_effects), FM(2, 3)
#define PLAIN_FM(count) FM_GROUP(N_("FM"), FM, count, 1, ym2203_fm_effects)
#define PLAIN_EXTENDED PLAIN_FM(2), FM_GROUP(N_("FM 3 OP"), OPERATOR, 4, 1, ym2203_fm_effects)
#define TIMER                                                                                      \
    {                                                                                              \
        N_("CSM timer"), KILN_CHANNEL_NOISE, 1, 0, KILN_TYPE_OPN, 127                              \
    }
#define SSG                                                                                        \
    {                                                                                              \
        N_("PSG"), KILN_CHANNEL_PULSE, 3, 1, KILN_TYPE_AY, 15,                                     \
            .effects = KILN_TABLE(kiln_ay_effects)                                                 \
    }
#define ADPCM_A                                                                                    \
    {                                                                                              \
        N_("ADPCM-A"), KILN_CHANNEL_SAMPLE, 6, 1, KILN_TYPE_ADPCM_A, 31, true                      \
    }
#define ADPCM_B                                                                                    \
    {                                                                                              \
        N_("ADPCM-B"), KILN_CHANNEL_SAMPLE, 1, 0, KILN_TYPE_ADPCM_B, 255, true                     \
    }
#define DRUM(name)                                                                                 \
    {                                                                                              \
        name, KILN_CHANNEL_NOISE, 1, 0, KILN_TYPE_ADPCM_A, 31                                      \
    }
#define YM2608_REST                                                                                \
    SSG, DRUM(N_("Kick")), DRUM(N_("Snare")), DRUM(N_("Cymbal")), DRUM(N_("Hi-hat")),              \
        DRUM(N_("Tom")), DRUM(N_("Rim shot")), ADPCM_B
#define YM2610_REST SSG, ADPCM_A, ADPCM_B

#define VARIANT(chip, effects, symbol, id, name, extended, ...)                                    \
    static const KilnChannelGroup symbol##_channels[] = { __VA_ARGS__ };                           \
    const KilnChipInfo kiln_chip_##symbol = {                                                      \
        id,                                                                                        \
        name,                                                                                      \
        KILN_TABLE(symbol##_channels),                                                             \
        { effects, G_N_ELEMENTS(effects) - ((extended) ? 0 : 1) },                                 \
        { chip##_options, G_N_ELEMENTS(chip##_options) - ((extended) ? 0 : 2) },                   \
        &kiln_##chip##_driver,                                                                     \
        chip##_gaps,                                                                               \
        &chip##_vgm,                                                                               \
    }
#define YM2203(symbol, id, suffix, ...)                                                            \
    VARIANT(ym2203, ym2203_effects, symbol, id, "Yamaha YM2203 (OPN)" suffix, __VA_ARGS__, SSG)
#define YM2608(symbol, id, suffix, ...)                                                            \
    VARIANT(ym2608, adpcm_effects, symbol, id, "Yamaha YM2608 (OPNA)" suffix, __VA_ARGS__,         \
            YM2608_REST)
#define YM2610(...) VARIANT(ym2610, adpcm_effects, __VA_ARGS__)

YM2203(ym2203, 0x8D, "", false, PLAIN_FM(3));
YM2203(ym2203_ext, 0xB6, " Extended Channel 3", true, PLAIN_EXTENDED);
YM2203(ym2203_csm, 0xC3, " CSM", true, PLAIN_EXTENDED, TIMER);

YM2608(ym2608, 0x8E, "", false, FM(6, 1));
YM2608(ym2608_ext, 0xB7, " Extended Channel 3", true, EXTENDED_3);
YM2608(ym2608_csm, 0xC4, " CSM", true, EXTENDED_3, TIMER);

YM2610(neo_geo_cd, 0x09, "Neo Geo CD", false, FM(4, 1), SSG, ADPCM_A);
YM2610(neo_geo_cd_ext, 0x49, "Neo Geo CD Extended Channel 2", true, EXTENDED_2, SSG, ADPCM_A);
YM2610(ym2610, 0xA5, "Yamaha YM2610 (OPNB)", false, FM(4, 1), YM2610_REST);
YM2610(ym2610_ext, 0xA6, "Yamaha YM2610 (OPNB) Extended Channel 2", true, EXTENDED_2, YM2610_REST);
YM2610(ym2610_csm, 0xC2, "Yamaha YM2610 (OPNB) CSM", true, EXTENDED_2, TIMER, YM2610_REST);
YM2610(ym2610b, 0x9E, "Yamaha YM2610B (OPNB2)", false, FM(6, 1), YM2610_REST);
YM2610(ym2610b_ext, 0xDE, "Yamaha YM2610B (OPNB2) Extended Channel 3", true, EXTENDED_3,
       YM2610_REST);
YM2610(ym2610b_csm, 0xC5, "Yamaha YM2610B (OPNB2) CSM", true, EXTENDED_3, TIMER, YM2610_REST);
