#include "core/base/i18n.h"
#include "core/chip/sid3/driver.h"
#include "core/chip/sid3/settings.h"

static const KilnField options[] = { KILN_CUSTOM_CLOCK(KilnSid3Options) };

#define EFFECT(code, ...)                                                                          \
    {                                                                                              \
        code, KILN_EFFECT_CHIP, .timing = KILN_AFTER_NOTE, .name = __VA_ARGS__                     \
    }
#define WIDE(code, name) EFFECT(code, name, N_("value"), .extra_codes = 15)

static const KilnEffect effects[] = {
    WIDE(KILN_SID3_SET_CUTOFF, N_("Cutoff of filter 1")),
    WIDE(KILN_SID3_SET_CUTOFF + 0x10, N_("Cutoff of filter 2")),
    WIDE(KILN_SID3_SET_CUTOFF + 0x20, N_("Cutoff of filter 3")),
    WIDE(KILN_SID3_SET_CUTOFF + 0x30, N_("Cutoff of filter 4")),
    WIDE(KILN_SID3_SET_WIDTH, N_("Pulse width")),
    EFFECT(KILN_SID3_SET_WAVE, N_("Waveform (1 triangle, 2 saw, 4 pulse, 8 noise, 10 special)"),
           N_("sum")),
    EFFECT(0x61, N_("Special wave"), N_("number")),
    EFFECT(KILN_SID3_SET_MODULATION, N_("Modulation (1 ring, 2 sync, 4 phase)"), N_("sum")),
    EFFECT(KILN_SID3_RESET_WIDTH, N_("Reset the pulse width"), N_("at each note"), N_("now")),
    EFFECT(0x64, N_("Source of ring modulation (7 for itself)"), N_("channel")),
    EFFECT(0x65, N_("Source of sync"), N_("channel")),
    EFFECT(0x66, N_("Source of phase modulation"), N_("channel")),
    EFFECT(0x67, N_("Attack"), N_("time")),
    EFFECT(0x68, N_("Decay"), N_("time")),
    EFFECT(0x69, N_("Sustain"), N_("level")),
    EFFECT(0x6A, N_("Sustain"), N_("rate")),
    EFFECT(0x6B, N_("Release"), N_("time")),
    EFFECT(0x6C, N_("Mixing (0 as the 8580, 1 AND, 2 OR, 3 XOR, 4 sum)"), N_("mode")),
    EFFECT(KILN_SID3_SET_TAPS, N_("Noise taps 0 to 7"), N_("sum")),
    EFFECT(KILN_SID3_SET_TAPS + 1, N_("Noise taps 8 to 15"), N_("sum")),
    EFFECT(KILN_SID3_SET_TAPS + 2, N_("Noise taps 16 to 23"), N_("sum")),
    EFFECT(KILN_SID3_SET_TAPS + 3, N_("Noise taps 24 to 29"), N_("sum")),
    EFFECT(0x71, N_("Resonance of filter 1"), N_("amount")),
    EFFECT(0x72, N_("Resonance of filter 2"), N_("amount")),
    EFFECT(0x73, N_("Resonance of filter 3"), N_("amount")),
    EFFECT(0x74, N_("Resonance of filter 4"), N_("amount")),
    EFFECT(KILN_SID3_SET_ONE_BIT, N_("1-bit noise, or on the wave channel the sample"), N_("on")),
    EFFECT(0x76, N_("Volume of filter 1"), N_("level")),
    EFFECT(0x77, N_("Volume of filter 2"), N_("level")),
    EFFECT(0x78, N_("Volume of filter 3"), N_("level")),
    EFFECT(0x79, N_("Volume of filter 4"), N_("level")),
    EFFECT(0x7A, N_("Distortion of filter 1"), N_("amount")),
    EFFECT(0x7B, N_("Distortion of filter 2"), N_("amount")),
    EFFECT(0x7C, N_("Distortion of filter 3"), N_("amount")),
    EFFECT(0x7D, N_("Distortion of filter 4"), N_("amount")),
    EFFECT(0x7E, N_("Feedback"), N_("amount")),
    EFFECT(0x7F, N_("Invert (1 right, 2 left)"), N_("sum")),
    EFFECT(KILN_SID3_SET_FILTER_MODE, N_("Filter mode (1 low, 2 band, 4 high pass)"), N_("filter"),
           N_("sum")),
    EFFECT(KILN_SID3_CONNECT_FILTER, N_("Connect a filter (1 to the channel, 2 to the output)"),
           N_("filter"), N_("sum")),
    EFFECT(KILN_SID3_SET_FILTER_INPUTS, N_("The filters that feed a filter"), N_("filter"),
           N_("sum")),
    EFFECT(KILN_SID3_SWITCH_FILTER, N_("Filter"), N_("filter"), N_("on")),
    EFFECT(KILN_SID3_SLIDE_WIDTH, N_("Pulse width slide up"), N_("speed")),
    EFFECT(KILN_SID3_SLIDE_WIDTH + 1, N_("Pulse width slide down"), N_("speed")),
    EFFECT(KILN_SID3_SLIDE_CUTOFF, N_("Slide filter 1 up"), N_("speed")),
    EFFECT(KILN_SID3_SLIDE_CUTOFF + 1, N_("Slide filter 1 down"), N_("speed")),
    EFFECT(KILN_SID3_SLIDE_CUTOFF + 2, N_("Slide filter 2 up"), N_("speed")),
    EFFECT(KILN_SID3_SLIDE_CUTOFF + 3, N_("Slide filter 2 down"), N_("speed")),
    EFFECT(KILN_SID3_SLIDE_CUTOFF + 4, N_("Slide filter 3 up"), N_("speed")),
    EFFECT(KILN_SID3_SLIDE_CUTOFF + 5, N_("Slide filter 3 down"), N_("speed")),
    EFFECT(KILN_SID3_SLIDE_CUTOFF + 6, N_("Slide filter 4 up"), N_("speed")),
    EFFECT(KILN_SID3_SLIDE_CUTOFF + 7, N_("Slide filter 4 down"), N_("speed")),
    EFFECT(KILN_SID3_RESET_LATER, N_("Reset the phase after a delay"), N_("ticks")),
    EFFECT(KILN_SID3_RESET_LATER + 1, N_("Reset the noise after a delay"), N_("ticks")),
    EFFECT(KILN_SID3_RESET_LATER + 2, N_("Reset the envelope after a delay"), N_("ticks")),
    EFFECT(KILN_SID3_SCALE_WITH_NOTE, N_("Cutoff follows the note (1 on, 3 the other way)"),
           N_("filter"), N_("mode")),
    EFFECT(KILN_SID3_SCALE_WITH_NOTE + 1, N_("Resonance follows the note (1 on, 3 the other way)"),
           N_("filter"), N_("mode")),
};

static const KilnChannelGroup channels[] = {
    { N_("Channel"), KILN_CHANNEL_NOISE, KILN_SID3_WAVE_CHANNEL, 1, KILN_TYPE_SID3, 255 },
    { N_("Wave"), KILN_CHANNEL_WAVE, 1, 0, KILN_TYPE_SID3, 255 },
};

const KilnChipInfo kiln_chip_sid3 = {
    0xF5,
    "SID3",
    KILN_TABLE(channels),
    KILN_TABLE(effects),
    KILN_TABLE(options),
    &kiln_sid3_driver,
    "It is computed at an eighth of its clock, so the strongest phase modulation aliases more. "
    "Phase modulation does not reach the noise. The 8580's combined waveforms come from a model.",
};
