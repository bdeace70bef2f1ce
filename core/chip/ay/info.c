#include "core/base/i18n.h"
#include "core/chip/ay/driver.h"

static const KilnChoice clock_names[] = {
    { 0, "1.79 MHz (MSX, NTSC)" },
    { 1, "1.77 MHz (ZX Spectrum 128)" },
    { 2, "1.75 MHz (ZX Spectrum)" },
    { 3, "2 MHz (Atari ST, Sharp X1)" },
    { 4, "1.5 MHz (Vectrex)" },
    { 5, "1 MHz (Amstrad CPC)" },
    { 6, "895 kHz" },
    { 7, "1.66 MHz" },
    { 8, "831 kHz" },
    { 9, "1.11 MHz" },
    { 10, "2.10 MHz" },
    { 11, "3.58 MHz" },
    { 12, "3.6 MHz" },
    { 13, "1.25 MHz" },
    { 14, "1.536 MHz" },
    { 15, "1.997 MHz" },
    { 0 },
};

static const KilnChoice model_names[] = {
    { 0, "AY-3-8910" }, { 1, "YM2149" }, { 2, "Sunsoft 5B" }, { 3, "AY-3-8914" }, { 0 },
};

static const KilnField options[] = {
    KILN_CLOCK_CHOICE(KilnAyOptions, clock_names),
    KILN_CUSTOM_CLOCK(KilnAyOptions),
    { "chipType", N_("Model"), KILN_FIELD(KilnAyOptions, model), .max = 3, .choices = model_names },
    { "halfClock", N_("Halve the clock (YM2149)"), KILN_FIELD(KilnAyOptions, half_clock),
      .max = 1 },
    { "stereo", N_("Stereo"), KILN_FIELD(KilnAyOptions, stereo), .max = 1 },
    { "stereoSep", N_("Stereo crosstalk"), KILN_FIELD(KilnAyOptions, crosstalk), .max = 255 },
};

#define EFFECT(code, ...)                                                                          \
    {                                                                                              \
        code, KILN_EFFECT_CHIP, .timing = KILN_AFTER_NOTE, .name = __VA_ARGS__                     \
    }

static const KilnEffect effects[] = {
    EFFECT(KILN_AY_SET_MODE, N_("Mode (0 tone, 1 noise, 2 both; add 4 for the envelope)"),
           N_("mode")),
    EFFECT(KILN_AY_SET_NOISE, N_("Noise pitch"), N_("pitch")),
    EFFECT(KILN_AY_SET_ENVELOPE, N_("Envelope"), N_("shape"), N_("on")),
    EFFECT(KILN_AY_SET_ENVELOPE_LOW, N_("Envelope period"), N_("low byte")),
    EFFECT(KILN_AY_SET_ENVELOPE_HIGH, N_("Envelope period"), N_("high byte")),
    EFFECT(KILN_AY_SLIDE_ENVELOPE_UP, N_("Envelope slide up"), N_("speed")),
    EFFECT(KILN_AY_SLIDE_ENVELOPE_DOWN, N_("Envelope slide down"), N_("speed")),
    EFFECT(KILN_AY_TUNE_ENVELOPE, N_("Envelope follows the note"), N_("numerator"),
           N_("denominator")),
    EFFECT(KILN_AY_DETUNE_TIMER, N_("Timer detune (128 and up are negative)"), N_("amount")),
    EFFECT(KILN_AY_WRITE_PORT_A, N_("Write to port A"), N_("value")),
    EFFECT(KILN_AY_WRITE_PORT_B, N_("Write to port B"), N_("value")),
};

static const KilnChannelGroup channels[] = {
    { N_("PSG"), KILN_CHANNEL_PULSE, 3, 1, KILN_TYPE_AY, 15, .takes_samples = true },
};

const KilnChipInfo kiln_chip_ay8910 = {
    0x80,
    "AY-3-8910",
    KILN_TABLE(channels),
    KILN_TABLE(effects),
    KILN_TABLE(options),
    &kiln_ay_driver,
};
