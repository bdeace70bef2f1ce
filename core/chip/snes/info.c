#include "core/chip/snes/driver.h"

enum { MAX_VOLUME = 127 };

#define SIGNED(key, label, member, first)                                                          \
    {                                                                                              \
        key, label, KILN_FIELD(KilnSnesOptions, member), -128, 127, first                          \
    }

static const KilnField options[] = {
    { "volScaleL", N_("Attenuation, left"), KILN_FIELD(KilnSnesOptions, attenuations[0]),
      .max = MAX_VOLUME },
    { "volScaleR", N_("Attenuation, right"), KILN_FIELD(KilnSnesOptions, attenuations[1]),
      .max = MAX_VOLUME },
    { "interpolationOff", N_("No interpolation"), KILN_FIELD(KilnSnesOptions, holds_frames),
      .max = 1 },
    { "antiClick", N_("Fade a note out before the next"), KILN_FIELD(KilnSnesOptions, fades),
      .max = 1, .initial = 1 },
    { "echo", N_("Echo"), KILN_FIELD(KilnSnesOptions, echo.on), .max = 1 },
    { "echoMask", N_("Channels with echo, a bit for each"), KILN_FIELD(KilnSnesOptions, echoed),
      .max = 255 },
    { "echoDelay", N_("Echo length"), KILN_FIELD(KilnSnesOptions, echo.delay),
      .max = KILN_SNES_MAX_DELAY },
    SIGNED("echoFeedback", N_("Echo feedback"), echo.feedback, 0),
    SIGNED("echoVolL", N_("Echo level, left"), echo.volumes[0], 127),
    SIGNED("echoVolR", N_("Echo level, right"), echo.volumes[1], 127),
    SIGNED("echoFilter0", N_("Echo filter 0"), echo.taps[0], 127),
    SIGNED("echoFilter1", N_("Echo filter 1"), echo.taps[1], 0),
    SIGNED("echoFilter2", N_("Echo filter 2"), echo.taps[2], 0),
    SIGNED("echoFilter3", N_("Echo filter 3"), echo.taps[3], 0),
    SIGNED("echoFilter4", N_("Echo filter 4"), echo.taps[4], 0),
    SIGNED("echoFilter5", N_("Echo filter 5"), echo.taps[5], 0),
    SIGNED("echoFilter6", N_("Echo filter 6"), echo.taps[6], 0),
    SIGNED("echoFilter7", N_("Echo filter 7"), echo.taps[7], 0),
};

static const KilnEffect effects[] = {
    KILN_LATE_EFFECT(KILN_SNES_SET_WAVE, N_("Wave"), N_("wavetable")),
    KILN_LATE_EFFECT(KILN_SNES_SET_NOISE, N_("Noise"), N_("on")),
    KILN_LATE_EFFECT(KILN_SNES_SET_ECHOED, N_("Echo on this channel"), N_("on")),
    KILN_LATE_EFFECT(KILN_SNES_SET_MODULATED, N_("Pitch modulation"), N_("on")),
    KILN_LATE_EFFECT(KILN_SNES_SET_INVERSION, N_("Invert"), N_("left"), N_("right")),
    KILN_LATE_EFFECT(KILN_SNES_SET_GAIN_MODE,
                     N_("Envelope (0 is ADSR, 1 holds, 2 and 3 fall, 4 and 5 rise)"), N_("mode")),
    KILN_LATE_EFFECT(KILN_SNES_SET_GAIN, N_("Gain"), N_("level")),
    KILN_CHIP_EFFECT(KILN_SNES_SET_ECHO, N_("Echo"), N_("on")),
    KILN_CHIP_EFFECT(KILN_SNES_SET_DELAY, N_("Echo length"), N_("length")),
    KILN_CHIP_EFFECT(KILN_SNES_SET_ECHO_LEFT, N_("Echo level, left"), N_("level")),
    KILN_CHIP_EFFECT(KILN_SNES_SET_ECHO_RIGHT, N_("Echo level, right"), N_("level")),
    KILN_CHIP_EFFECT(KILN_SNES_SET_FEEDBACK, N_("Echo feedback"), N_("level")),
    KILN_LATE_EFFECT(KILN_SNES_SET_NOISE_RATE, N_("Noise pitch"), N_("rate")),
    { KILN_SNES_SET_DRY_LEFT, KILN_EFFECT_VOLUME, .name = N_("Dry level, left"), N_("level") },
    { KILN_SNES_SET_DRY_RIGHT, KILN_EFFECT_VOLUME, .name = N_("Dry level, right"), N_("level") },
    KILN_LATE_EFFECT(KILN_SNES_SET_ATTACK, N_("Attack"), N_("rate")),
    KILN_LATE_EFFECT(KILN_SNES_SET_DECAY, N_("Decay"), N_("rate")),
    KILN_LATE_EFFECT(KILN_SNES_SET_SUSTAIN, N_("Sustain"), N_("level")),
    KILN_LATE_EFFECT(KILN_SNES_SET_RELEASE, N_("Release"), N_("rate")),
    KILN_CHIP_EFFECT(KILN_SNES_SET_TAP, N_("Echo filter 0 to 7"), N_("level"),
                     .extra_codes = KILN_SNES_TAPS - 1),
};

static const KilnChannelGroup channels[] = { { N_("Channel"), KILN_CHANNEL_SAMPLE, KILN_SNES_VOICES,
                                               1, KILN_TYPE_SNES, MAX_VOLUME } };

const KilnChipInfo kiln_chip_snes = {
    0x87,
    "SNES",
    KILN_TABLE(channels),
    KILN_TABLE(effects),
    KILN_TABLE(options),
    &kiln_snes_driver.base,
    "An echo that an effect lengthens does not overwrite samples.",
};
