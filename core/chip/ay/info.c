#include "core/chip/ay/driver.h"
#include "core/chip/rows.h"
#include "core/chip/vgm.h"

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

#define SHARED_OPTIONS(halving)                                                                    \
    KILN_CLOCK_CHOICE(KilnAyOptions, clock_names), KILN_CUSTOM_CLOCK(KilnAyOptions),               \
        { "halfClock", halving, KILN_FIELD(KilnAyOptions, half_clock), .max = 1 },                 \
        { "stereo", N_("Stereo"), KILN_FIELD(KilnAyOptions, stereo), .max = 1 },                   \
    {                                                                                              \
        "stereoSep", N_("Stereo crosstalk"), KILN_FIELD(KilnAyOptions, crosstalk), .max = 255      \
    }

static const KilnField options[] = {
    { "chipType", N_("Model"), KILN_FIELD(KilnAyOptions, model), .max = 3, .choices = model_names },
    SHARED_OPTIONS(N_("Halve the clock (YM2149)")),
};
static const KilnField expanded_options[] = { SHARED_OPTIONS(N_("Halve the clock")) };

#define FIRST_EFFECTS(noise)                                                                       \
    KILN_LATE_EFFECT(KILN_AY_SET_MODE,                                                             \
                     N_("Mode (0 tone, 1 noise, 2 both; add 4 for the envelope)"), N_("mode")),    \
        noise, KILN_LATE_EFFECT(KILN_AY_SET_ENVELOPE, N_("Envelope"), N_("shape"), N_("on")),      \
        KILN_LATE_EFFECT(KILN_AY_SET_ENVELOPE_LOW, N_("Envelope period"), N_("low byte")),         \
        KILN_LATE_EFFECT(KILN_AY_SET_ENVELOPE_HIGH, N_("Envelope period"), N_("high byte")),       \
        KILN_LATE_EFFECT(KILN_AY_SLIDE_ENVELOPE_UP, N_("Envelope slide up"), N_("speed")),         \
        KILN_LATE_EFFECT(KILN_AY_SLIDE_ENVELOPE_DOWN, N_("Envelope slide down"), N_("speed"))
#define LAST_EFFECTS(tuning)                                                                       \
    KILN_LATE_EFFECT(KILN_AY_TUNE_ENVELOPE, N_("Envelope follows the note"), N_("numerator"),      \
                     N_("denominator")),                                                           \
        tuning, KILN_LATE_EFFECT(KILN_AY_WRITE_PORT_A, N_("Write to port A"), N_("value")),        \
        KILN_LATE_EFFECT(KILN_AY_WRITE_PORT_B, N_("Write to port B"), N_("value"))

const KilnEffect kiln_ay_effects[] = {
    FIRST_EFFECTS(KILN_LATE_EFFECT(KILN_AY_SET_NOISE, N_("Noise pitch"), N_("pitch"))),
    LAST_EFFECTS(KILN_LATE_EFFECT(KILN_AY_DETUNE_TIMER,
                                  N_("Timer detune (128 and up are negative)"), N_("amount"))),
};

static const KilnEffect expanded_effects[] = {
    KILN_LATE_EFFECT(KILN_AY_SET_DUTY, N_("Duty cycle"), N_("duty")),
    FIRST_EFFECTS(KILN_LATE_EFFECT(KILN_AY_SET_NOISE, N_("Noise period"), N_("value"))),
    KILN_LATE_EFFECT(KILN_AY_SET_NOISE_AND, N_("Noise AND mask"), N_("value")),
    KILN_LATE_EFFECT(KILN_AY_SET_NOISE_OR, N_("Noise OR mask"), N_("value")),
    LAST_EFFECTS(KILN_LATE_EFFECT(
        KILN_AY_DETUNE_TIMER, N_("Noise follows the note (1 by its period, 2 by the OR mask too)"),
        N_("mode"), N_("offset"))),
};

enum { VGM_MODEL = 0x78, VGM_FLAGS, VGM_LEGACY = 0x01, VGM_HALF_CLOCK = 0x10, VGM_STEREO = 0x80 };

static void begin_vgm(KilnVgmPort *port)
{
    static const uint8_t models[] = {
        [KILN_AY_YM2149] = 0x10,
        [KILN_AY_SUNSOFT] = 0x10,
        [KILN_AY_8914] = 0x04,
        [KILN_AY_8930] = 0x03,
    };
    const KilnAyOptions *chosen = port->device->options;
    const KilnAyModel model = kiln_ay_model(port->device);

    if (port->second)
        return;
    port->header[VGM_MODEL] = models[model];
    port->header[VGM_FLAGS] = VGM_LEGACY |
                              (kiln_ay_halves_clock(port->device) ? VGM_HALF_CLOCK : 0) |
                              (chosen->stereo && model != KILN_AY_SUNSOFT ? VGM_STEREO : 0);
}

static void write_vgm(KilnVgmPort *port, uint16_t address, uint8_t value)
{
    /* The AY-3-8914 has the same registers in another order. */
    static const uint8_t moved[KILN_AY_REGISTERS] = { 0,  4,  1,  5, 2, 6,  9,  8,
                                                      11, 12, 13, 3, 7, 10, 14, 15 };

    kiln_vgm_register(port, kiln_ay_model(port->device) == KILN_AY_8914 ? moved[address] : address,
                      value);
}

static const KilnVgmChip vgm = { KILN_VGM_AY8910, .begin = begin_vgm, .write = write_vgm };

static const KilnChannelGroup channels[] = {
    { N_("PSG"), KILN_CHANNEL_PULSE, 3, 1, KILN_TYPE_AY, 15, .takes_samples = true },
};
static const KilnChannelGroup expanded_channels[] = {
    { N_("PSG"), KILN_CHANNEL_PULSE, 3, 1, KILN_TYPE_AY8930, 31, .takes_samples = true },
};

const KilnChipInfo kiln_chip_ay8910 = {
    0x80,
    "AY-3-8910",
    KILN_TABLE(channels),
    KILN_TABLE(kiln_ay_effects),
    KILN_TABLE(options),
    &kiln_ay_driver,
    "The I/O ports drive nothing.",
    &vgm,
};

const KilnChipInfo kiln_chip_ay8930 = {
    KILN_ID_AY8930,
    "Microchip AY8930",
    KILN_TABLE(expanded_channels),
    KILN_TABLE(expanded_effects),
    KILN_TABLE(expanded_options),
    &kiln_ay_driver,
    "The mode that is compatible with the AY-3-8910. The I/O ports drive nothing.",
    &vgm,
};
