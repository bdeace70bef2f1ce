#include "core/chip/rows.h"
#include "core/chip/sound-unit/driver.h"

static const KilnChoice clock_names[] = { { 0, "1.236 MHz (NTSC)" },
                                          { 1, "1.19 MHz (PAL)" },
                                          { 0 } };
static const KilnChoice memory_names[] = { { 0, "8 KB" }, { 1, "64 KB" }, { 0 } };

#define OPTION(key, label, member, ...)                                                            \
    {                                                                                              \
        key, label, KILN_FIELD(KilnSuOptions, member), __VA_ARGS__                                 \
    }

static const KilnField options[] = {
    KILN_CLOCK_CHOICE(KilnSuOptions, clock_names),
    KILN_CUSTOM_CLOCK(KilnSuOptions),
    OPTION("sampleMemSize", N_("Sample memory"), large_memory, .max = 1, .choices = memory_names),
    OPTION("pdm", N_("8-bit output that takes the channels in turn"), multiplexed, .max = 1),
    OPTION("echo", N_("Echo"), echo, .max = 1),
    OPTION("swapEcho", N_("The echo swaps the sides"), echo_swapped, .max = 1),
    OPTION("echoDelay", N_("Echo delay"), echo_length, .max = 63),
    OPTION("echoResolution", N_("Echo rate divider"), echo_rate, .max = 15),
    OPTION("echoFeedback", N_("Echo feedback"), echo_feedback, .max = 15),
    OPTION("echoVol", N_("Echo volume"), echo_volume, .min = -128, .max = 127),
};

#define WORD(code, name)                                                                           \
    KILN_LATE_EFFECT(code, name, N_("low byte")),                                                  \
        KILN_LATE_EFFECT((code) + 1, name, N_("high byte"))

static const KilnEffect effects[] = {
    KILN_LATE_EFFECT(KILN_SU_SET_WAVE, N_("Waveform"), N_("number")),
    KILN_LATE_EFFECT(KILN_SU_SET_DUTY, N_("Pulse width"), N_("width")),
    KILN_LATE_EFFECT(KILN_SU_SET_RESONANCE, N_("Resonance"), N_("amount")),
    KILN_LATE_EFFECT(KILN_SU_SET_FILTER, N_("Filter mode (1 ring, 2 low, 4 high, 8 band pass)"),
                     N_("sum")),
    WORD(KILN_SU_SET_SWEEP_PERIOD, N_("Frequency sweep period")),
    WORD(KILN_SU_SET_SWEEP_PERIOD + 2, N_("Volume sweep period")),
    WORD(KILN_SU_SET_SWEEP_PERIOD + 4, N_("Cutoff sweep period")),
    KILN_LATE_EFFECT(KILN_SU_SET_SWEEP_BOUND, N_("Frequency sweep bound"), N_("value")),
    KILN_LATE_EFFECT(KILN_SU_SET_SWEEP_BOUND + 1, N_("Volume sweep bound"), N_("value")),
    KILN_LATE_EFFECT(KILN_SU_SET_SWEEP_BOUND + 2, N_("Cutoff sweep bound"), N_("value")),
    WORD(KILN_SU_SET_RESET_LOW, N_("Phase reset period")),
    KILN_LATE_EFFECT(KILN_SU_SET_SWEEP, N_("Frequency sweep (add 80 to go up)"), N_("speed")),
    KILN_LATE_EFFECT(KILN_SU_SET_SWEEP + 1,
                     N_("Volume sweep (add 20 to go up, 40 to loop, 80 to turn back)"),
                     N_("speed")),
    KILN_LATE_EFFECT(KILN_SU_SET_SWEEP + 2, N_("Cutoff sweep (add 80 to go up)"), N_("speed")),
    KILN_LATE_EFFECT(KILN_SU_DUTY_UP, N_("Pulse width slide up"), N_("speed")),
    KILN_LATE_EFFECT(KILN_SU_DUTY_DOWN, N_("Pulse width slide down"), N_("speed")),
    KILN_LATE_EFFECT(KILN_SU_CUTOFF_UP, N_("Cutoff slide up"), N_("speed")),
    KILN_LATE_EFFECT(KILN_SU_CUTOFF_DOWN, N_("Cutoff slide down"), N_("speed")),
    KILN_LATE_EFFECT(KILN_SU_SET_CUTOFF, N_("Cutoff"), N_("value"), .extra_codes = 15),
};

static const KilnChannelGroup channels[] = {
    { N_("Channel"), KILN_CHANNEL_NOISE, 8, 1, KILN_TYPE_SOUND_UNIT, 127, .takes_samples = true },
};

const KilnChipInfo kiln_chip_sound_unit = {
    0xB5,
    "Sound Unit",
    KILN_TABLE(channels),
    KILN_TABLE(effects),
    KILN_TABLE(options),
    &kiln_su_driver,
    "The input line, and the echo's mono modes. Samples cannot read the echo's buffer.",
};
