/*
 * The sound of the Game.com's Sharp SM8521: two waves of 32 signed four-bit steps, and a noise.
 * Their sum is clipped to eight bits, which one channel nearly fills. A clock is two of the chip's.
 */
#include "core/chip/step/driver.h"

enum { NOISE = 2, CHANNELS, STEPS = 32, CONTROL = 0x40, WAVES = 0x60, ENABLE = 0x80 };

static const uint8_t volume_addresses[] = { 0x42, 0x44, 0x4A };
static const uint8_t period_addresses[] = { 0x46, 0x48, 0x4C }; /* the high byte first */
/* The real polynomial is not known. */
static const KilnShifter shifter = { 0x84840000, 1U << 31 };

typedef struct {
    KilnStepCore core;
    KilnWave waves[NOISE];
} State;

static int32_t level_of(const KilnStepCore *core, uint32_t channel)
{
    const uint32_t state = core->oscillators[channel].state;
    int32_t step = state & shifter.output ? 15 : 0;

    if (channel != NOISE)
        step =
            (core->registers[WAVES + (channel * STEPS + state % STEPS) / 2] >> state % 2 * 4 & 15) ^
            8;
    return (step - 8) * (core->registers[volume_addresses[channel]] & 31) >> 1;
}

static void play(KilnStepCore *core, const KilnSpan *span)
{
    const uint32_t control = core->registers[CONTROL];
    const uint32_t running = control & ENABLE && !span->output->skipping ? control & 7 : 0;
    KilnSpan rest = *span;
    uint32_t due = 0;

    do {
        int32_t sum = 0;

        for (uint32_t i = 0; i < CHANNELS; i++) {
            KilnOscillator *oscillator = &core->oscillators[i];
            const uint8_t *period = &core->registers[period_addresses[i]];

            if (due >> i & 1) {
                oscillator->wait = kiln_clocks(((period[0] & 15U) << 8 | period[1]) + 1);
                oscillator->state =
                    i == NOISE ? kiln_shift(oscillator->state, shifter) : oscillator->state + 1;
            }
            sum += running >> i & 1 && kiln_span_hears(span, i) ? level_of(core, i) : 0;
        }
        kiln_output_set(span->output, &core->oscillators->level, rest.from,
                        (float)CLAMP(sum, INT8_MIN, INT8_MAX), 0);
    } while ((due = kiln_oscillators_advance(core->oscillators, running, &rest)));
}

static const KilnStepEmulator emulator = { 1, play };

static void reset(KilnDevice *device)
{
    static const KilnVoiceTraits traits = {
        KILN_USUAL_QUIRKS | KILN_KEY_UP_ENDS_ARPEGGIO | KILN_SLIDES_FROM_LEVEL,
        KILN_VOLUME_LINEAR,
        .max_volume = 31,
        .raw_bits = 12,
    };
    KilnScale scale = kiln_period_scale(device->clock, 32);

    scale.slide_step = 8;
    ((KilnStepCore *)device->state)->oscillators[NOISE].state = 0xF7B3D591;
    kiln_step_init_voices(device, &traits, scale);
    kiln_step_init_waves(device, STEPS, 15);
}

static void tick(KilnDevice *device)
{
    int32_t control = ENABLE;

    for (uint32_t i = 0; i < CHANNELS; i++)
        control |= device->voices[i].active << i;
    for (uint32_t i = 0; i < CHANNELS; i++) {
        KilnVoice *voice = &device->voices[i];

        kiln_voice_multiply_level(voice, 31, 32);
        kiln_device_set(device, volume_addresses[i], voice->level & 31);
        /* A wave can be written only while its channel is off. */
        if (i != NOISE && kiln_voice_tick_wave(voice, kiln_step_wave(voice))) {
            kiln_device_set(device, CONTROL, control & ~(1 << i));
            kiln_device_set_nibbles(device, WAVES + i * STEPS / 2, kiln_step_wave(voice),
                                    KILN_LOW_NIBBLE_FIRST, 8);
        }
        if (voice->events & KILN_MOVED) {
            const int32_t period = kiln_voice_limited(voice, 1, 1, 4095);

            kiln_device_set(device, period_addresses[i], period >> 8);
            kiln_device_set(device, period_addresses[i] + 1U, period);
        }
    }
    kiln_device_set(device, CONTROL, control);
}

static const double clocks[] = { 11059200 };

static const KilnStepClass class = {
    KILN_STEP_CLASS(KilnPlainOptions, State, clocks, emulator, reset, tick),
    KILN_STEP_HOOKS(kiln_step_effect, kiln_step_start, kiln_step_update),
    KILN_STEP_SETUP(.divider = 2, .gain = 1.0F / 512),
    KILN_STEP_WAVES(State),
};

static const KilnChannelGroup channels[] = {
    { N_("Channel"), KILN_CHANNEL_WAVE, 2, 1, KILN_TYPE_SM8521, 31,
      .effects = KILN_TABLE(kiln_wave_effects) },
    { N_("Noise"), KILN_CHANNEL_NOISE, 1, 0, KILN_TYPE_SM8521, 31 },
};

const KilnChipInfo kiln_chip_sm8521 = {
    0xC8,
    "Sharp SM8521",
    KILN_TABLE(channels),
    .options = KILN_TABLE(kiln_custom_clock_option),
    &class.driver,
    "The direct DAC. The noise's polynomial is a guess.",
};
