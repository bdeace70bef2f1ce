#include "core/chip/fm/effects.h"
#include "core/chip/opm/driver.h"
#include "core/chip/vgm.h"

static const KilnChoice clock_names[] = {
    { 0, "3.58 MHz (NTSC)" }, { 1, "3.55 MHz (PAL)" }, { 2, "4 MHz" }, { 0 }
};

static const KilnChoice model_names[] = { { 0, "YM2151" }, { 1, "YM2164" }, { 0 } };

/* The last is the OPM's. */
static const KilnField options[] = {
    KILN_CLOCK_CHOICE(KilnOpmOptions, clock_names),
    KILN_CUSTOM_CLOCK(KilnOpmOptions),
    { "brokenPitch", N_("Slides and pitch macros go twice as far"),
      KILN_FIELD(KilnOpmOptions, doubles_pitch), .max = 1 },
    { "chipType", N_("Model"), KILN_FIELD(KilnOpmOptions, model), .max = 1,
      .choices = model_names },
};

#define COMMON_EFFECTS                                                                             \
    KILN_FM_ALGORITHM_EFFECTS, KILN_FM_DEPTH_EFFECTS,                                              \
        KILN_LATE_EFFECT(KILN_OPZ_SET_GLIDE_TIME, N_("Glide of total levels (not on the YM2151)"), \
                         N_("time")),                                                              \
        KILN_LATE_EFFECT(KILN_OPM_SET_NOISE, N_("Noise on channel 8 (0 is off)"), N_("speed")),    \
        KILN_LATE_EFFECT(KILN_OPM_SET_LFO_SPEED, N_("LFO"), N_("speed")),                          \
        KILN_LATE_EFFECT(KILN_OPM_SET_LFO_WAVE, N_("LFO: saw, square, triangle or noise"),         \
                         N_("shape")),                                                             \
        KILN_LATE_EFFECT(KILN_OPM_SET_TREMOLO_DEPTH, N_("Tremolo of the whole chip"),              \
                         N_("depth")),                                                             \
        KILN_LATE_EFFECT(KILN_OPM_SET_VIBRATO_DEPTH, N_("Vibrato of the whole chip"),              \
                         N_("depth")),                                                             \
        KILN_LATE_EFFECT(0x55, N_("Coarse detune (0 for all)"), N_("operator"), N_("amount"))

static const KilnEffect opm_effects[] = {
    COMMON_EFFECTS,
    KILN_FM_HARD_RESET_EFFECT(KILN_FM_SET_HARD_RESET),
};

#define FIXED_PITCH(op, title)                                                                     \
    KILN_LATE_EFFECT(KILN_OPZ_SET_FIXED + 8 * (op), title, N_("frequency"), .extra_codes = 7)

static const KilnEffect opz_effects[] = {
    COMMON_EFFECTS,
    KILN_LATE_EFFECT(KILN_OPZ_SET_LFO_SPEED, N_("Second LFO"), N_("speed")),
    KILN_LATE_EFFECT(KILN_OPZ_SET_LFO_WAVE, N_("Second LFO's waveform"), N_("shape")),
    KILN_LATE_EFFECT(KILN_OPZ_SET_TREMOLO_DEPTH, N_("Second LFO takes the first's tremolo depth")),
    KILN_LATE_EFFECT(KILN_OPZ_SET_VIBRATO_DEPTH, N_("Second LFO takes the first's vibrato depth")),
    KILN_LATE_EFFECT(0x28, N_("Reverb (0 for all)"), N_("operator"), N_("rate")),
    KILN_FM_WAVE_EFFECT,
    KILN_LATE_EFFECT(0x2B, N_("Envelope shift (0 for all)"), N_("operator"), N_("amount")),
    KILN_LATE_EFFECT(0x2C, N_("Fine multiplier (0 for all)"), N_("operator"), N_("amount")),
    KILN_FM_HARD_RESET_EFFECT(KILN_OPZ_SET_HARD_RESET),
    FIXED_PITCH(0, N_("Fixed pitch of operator 1")),
    FIXED_PITCH(1, N_("Fixed pitch of operator 2")),
    FIXED_PITCH(2, N_("Fixed pitch of operator 3")),
    FIXED_PITCH(3, N_("Fixed pitch of operator 4")),
    KILN_LATE_EFFECT(KILN_OPZ_SET_VIBRATO, N_("Second LFO's vibrato"), N_("depth")),
    KILN_LATE_EFFECT(KILN_OPZ_SET_TREMOLO, N_("Second LFO's tremolo"), N_("depth")),
};

static const KilnChannelGroup opm_channels[] = {
    { N_("FM"), KILN_CHANNEL_FM, 8, 1, KILN_TYPE_OPM, 127 },
};
static const KilnChannelGroup opz_channels[] = {
    { N_("FM"), KILN_CHANNEL_FM, 8, 1, KILN_TYPE_OPZ, 127 },
};

static const KilnVgmChip vgm = { KILN_VGM_YM2151 };

const KilnChipInfo kiln_chip_ym2151 = {
    0x82,
    "Yamaha YM2151 (OPM)",
    KILN_TABLE(opm_channels),
    KILN_TABLE(opm_effects),
    KILN_TABLE(options),
    &kiln_opm_driver,
    .not_emulated = "The timers, CSM mode and the rounding of the floating-point DAC.",
    .vgm = &vgm,
};

const KilnChipInfo kiln_chip_ym2414 = {
    KILN_OPZ_ID,
    "Yamaha YM2414 (OPZ)",
    KILN_TABLE(opz_channels),
    KILN_TABLE(opz_effects),
    { options, G_N_ELEMENTS(options) - 1 },
    &kiln_opm_driver,
    .not_emulated = "The timers, LFO sync, and the third and fourth LFOs.",
};
