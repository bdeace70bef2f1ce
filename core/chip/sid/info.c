#include "core/chip/rows.h"
#include "core/chip/sid/driver.h"
#include "core/chip/sid/effects.h"

static const KilnChoice clock_names[] = {
    { 0, "1.02 MHz (NTSC)" },
    { 1, "985 kHz (PAL)" },
    { 2, "895 kHz (SSI 2001)" },
    { 0 },
};

#define OPTION(key, label, member, ...)                                                            \
    {                                                                                              \
        key, label, KILN_FIELD(KilnSidOptions, member), __VA_ARGS__                                \
    }

enum { SID2_OPTIONS = 2 };

static const KilnField options[] = {
    KILN_CLOCK_CHOICE(KilnSidOptions, clock_names),
    KILN_CUSTOM_CLOCK(KilnSidOptions),
    OPTION("keyPriority", N_("The latest note's macros control the filter"), latest_note_wins,
           .max = 1, .initial = 1),
    OPTION("initResetTime", N_("Ticks of envelope reset before a note"), reset_ticks, .max = 16,
           .initial = 2),
    OPTION("testAttack", N_("Attack during the reset"), reset_envelope[0], .max = 15),
    OPTION("testDecay", N_("Decay during the reset"), reset_envelope[1], .max = 15),
    OPTION("testSustain", N_("Sustain during the reset"), reset_envelope[2], .max = 15),
    OPTION("testRelease", N_("Release during the reset"), reset_envelope[3], .max = 15),
    OPTION("no1EUpdate", N_("Effect 1E waits for the next note"), settings_wait_for_note, .max = 1),
    OPTION("multiplyRel", N_("Relative macros take coarse steps"), coarse_macros, .max = 1),
    OPTION("macroRace", N_("The cutoff macro acts only at its steps"), cutoff_only_at_steps,
           .max = 1),
};

#define WAVE(code)                                                                                 \
    KILN_LATE_EFFECT(code, N_("Waveform (1 triangle, 2 saw, 4 pulse, 8 noise)"), N_("sum"))
#define RESONANCE(code) KILN_LATE_EFFECT(code, N_("Resonance"), N_("amount"))
#define MODE(code) KILN_LATE_EFFECT(code, N_("Filter mode (1 low, 2 band, 4 high pass)"), N_("sum"))
#define RESETS(code)                                                                               \
    KILN_LATE_EFFECT(code, N_("No envelope reset"), N_("on")),                                     \
        KILN_LATE_EFFECT((code) + 1, N_("Reset the cutoff"), N_("at each note"), N_("now")),       \
        KILN_LATE_EFFECT((code) + 2, N_("Reset the pulse width"), N_("at each note"), N_("now"))
#define SLIDES(code)                                                                               \
    KILN_LATE_EFFECT(code, N_("Pulse width slide up"), N_("speed")),                               \
        KILN_LATE_EFFECT((code) + 1, N_("Pulse width slide down"), N_("speed")),                   \
        KILN_LATE_EFFECT((code) + 2, N_("Cutoff slide up"), N_("speed")),                          \
        KILN_LATE_EFFECT((code) + 3, N_("Cutoff slide down"), N_("speed"))
#define WIDTH                                                                                      \
    KILN_LATE_EFFECT(KILN_SID_SET_WIDTH, N_("Pulse width"), N_("width"), .extra_codes = 15)
#define CUTOFF(extra)                                                                              \
    KILN_LATE_EFFECT(KILN_SID_SET_CUTOFF, N_("Cutoff"), N_("value"), .extra_codes = (extra))

static const KilnEffect effects[] = {
    WAVE(KILN_SID_SET_WAVE),
    KILN_LATE_EFFECT(KILN_SID_SET_COARSE_CUTOFF, N_("Cutoff"), N_("percent")),
    KILN_LATE_EFFECT(KILN_SID_SET_COARSE_WIDTH, N_("Pulse width"), N_("percent")),
    RESONANCE(KILN_SID_SET_RESONANCE),
    MODE(KILN_SID_SET_FILTER_MODE),
    KILN_LATE_EFFECT(KILN_SID_SET_RESET_TIME, N_("Envelope reset before a note"), N_("ticks")),
    RESETS(KILN_SID_KEEP_ENVELOPE),
    KILN_LATE_EFFECT(KILN_SID_SET_OTHER,
                     N_("Setting (0 to 3 envelope, 4 ring, 5 sync, 6 voice 3 off)"), N_("setting"),
                     N_("value")),
    KILN_LATE_EFFECT(KILN_SID_SET_ATTACK_DECAY, N_("Envelope"), N_("attack"), N_("decay")),
    KILN_LATE_EFFECT(KILN_SID_SET_SUSTAIN_RELEASE, N_("Envelope"), N_("sustain"), N_("release")),
    SLIDES(KILN_SID_WIDTH_UP),
    WIDTH,
    CUTOFF(7),
};

static const KilnEffect sid2_effects[] = {
    WAVE(0x10),
    RESONANCE(0x11),
    MODE(0x12),
    RESETS(0x13),
    KILN_LATE_EFFECT(
        0x16,
        N_("Setting (0 to 3 envelope, 4 ring, 5 sync, 6 filter mode, 7 mixing, 8 noise, "
           "9 phase reset, A gate, B filter)"),
        N_("setting"), N_("value")),
    SLIDES(0x17),
    WIDTH,
    CUTOFF(15),
};

/* The last is for the chip with samples. */
static const KilnChannelGroup channels[] = {
    { N_("Channel"), KILN_CHANNEL_NOISE, KILN_SID_VOICES, 1, KILN_TYPE_C64, 15 },
    { N_("PCM"), KILN_CHANNEL_SAMPLE, 1, 0, KILN_TYPE_SAMPLE, 15, .takes_samples = true },
};
static const KilnChannelGroup sid2_channels[] = {
    { N_("Channel"), KILN_CHANNEL_NOISE, KILN_SID_VOICES, 1, KILN_TYPE_SID2, 15 },
};

#define SID(symbol, id, name, groups)                                                              \
    const KilnChipInfo kiln_chip_##symbol = {                                                      \
        id,                                                                                        \
        name,                                                                                      \
        { channels, groups },                                                                      \
        KILN_TABLE(effects),                                                                       \
        KILN_TABLE(options),                                                                       \
        &kiln_sid_driver,                                                                          \
        .not_emulated = "The external input, the paddles and reading. Combined waveforms and the " \
                        "filter follow a model of one typical chip; real ones vary widely.",       \
    }

SID(sid8580, KILN_ID_SID_8580, "Commodore 64 (SID 8580)", 1);
SID(sid6581, KILN_ID_SID_6581, "Commodore 64 (SID 6581)", 1);
SID(sid6581_pcm, KILN_ID_SID_PCM, "Commodore 64 (SID 6581) with software PCM", 2);

const KilnChipInfo kiln_chip_sid2 = {
    KILN_ID_SID2,
    "SID2",
    KILN_TABLE(sid2_channels),
    KILN_TABLE(sid2_effects),
    { options, SID2_OPTIONS },
    &kiln_sid_driver,
    .not_emulated = "The 8580's combined waveforms come from a model, not from samples of a chip.",
};
