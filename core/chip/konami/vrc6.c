/*
 * Konami's VRC6: two pulses, which software can also use as DACs, and a saw. The registers at
 * $9000, $A000 and $B000 are here at 0, 4 and 8. A pulse runs from 0 to 15, and the saw to 31.
 */
#include "core/chip/step/driver.h"

enum { SAW = 2, CHANNELS, PULSE_STEPS = 16, SAW_STEPS = 14 };
enum { CONTROL, PERIOD, PERIOD_HIGH, STRIDE = 4 };
enum { STEADY = 0x80, ENABLE = 0x80 };

typedef struct {
    KilnStepCore core;
    uint8_t duties[CHANNELS];
    KilnFeed feeds[SAW];
} State;

static void play(KilnStepCore *core, const KilnSpan *span)
{
    const uint8_t *registers = &core->registers[STRIDE * span->channel];
    const uint32_t control = registers[CONTROL];
    KilnOscillator *oscillator = &core->oscillators[span->channel];
    KilnTone tone = { kiln_clocks((kiln_word(&registers[PERIOD]) & 0xFFF) + 1), 1 };
    uint8_t ramp[SAW_STEPS];

    if (!(registers[PERIOD_HIGH] & ENABLE)) {
        oscillator->state = 0;
        kiln_play_level(oscillator, span, &tone, 0);
    } else if (span->channel == SAW) {
        for (uint32_t step = 0; step < SAW_STEPS; step++)
            ramp[step] = (uint8_t)(step / 2 * (control & 63)) >> 3;
        kiln_play_wave(oscillator, span, &tone, ramp, SAW_STEPS);
    } else if (control & STEADY) {
        kiln_play_level(oscillator, span, &tone, control & 15);
    } else {
        tone.left = (float)(control & 15);
        kiln_play_bits(oscillator, span, &tone, 0xFFFEU << (control >> 4), PULSE_STEPS);
    }
}

static uint32_t concerns(G_GNUC_UNUSED const KilnStepCore *core, uint32_t address)
{
    return 1U << address / STRIDE % KILN_STEP_CHANNELS;
}

static const KilnStepEmulator emulator = { CHANNELS, play, .concerns = concerns };

static void reset(KilnDevice *device)
{
    enum { QUIRKS = KILN_USUAL_QUIRKS | KILN_KEY_UP_ENDS_ARPEGGIO };
    static const KilnVoiceTraits pulse = { QUIRKS, KILN_VOLUME_LINEAR, 15, .raw_bits = 12 };
    static const KilnVoiceTraits saw = { QUIRKS, KILN_VOLUME_LINEAR, 63, .raw_bits = 12 };

    kiln_step_init_voices(device, &pulse, kiln_period_scale(device->clock, PULSE_STEPS));
    kiln_voice_init(&device->voices[SAW], &saw, kiln_period_scale(device->clock, SAW_STEPS));
}

static void put_control(const KilnVoice *voice, int32_t level)
{
    const uint8_t duty = ((State *)voice->device->state)->duties[voice->index];

    kiln_device_write(voice->device, STRIDE * voice->index + CONTROL,
                      voice->index == SAW ? level & 63 : (duty & 7) << 4 | (level & 15));
}

static void tick_channel(KilnVoice *voice, uint8_t *duty)
{
    KilnDevice *device = voice->device;
    KilnFeed *feed = kiln_step_feed_of(voice);
    const uint32_t first = STRIDE * voice->index;
    int32_t value = 0;

    if (feed && kiln_feed_tick(feed, voice))
        kiln_feed_set_period(feed, voice, device->clock, 1);
    kiln_voice_multiply_level(voice, voice->traits->max_volume, voice->traits->max_volume);

    const bool fed = feed && feed->on;

    if (kiln_voice_take(voice, KILN_MACRO_DUTY, &value)) {
        *duty = (uint8_t)value;
        voice->events |= KILN_LEVEL_STEPPED;
    }
    if (!fed && voice->active && kiln_voice_take_level(voice, &value))
        put_control(voice, value);
    if (fed && feed->stream.sample)
        kiln_device_set(device, first + PERIOD_HIGH, ENABLE);
    else if (!voice->active)
        kiln_device_set(device, first + PERIOD_HIGH, 0);
    else if (voice->events & KILN_MOVED)
        kiln_device_set_word(device, first + PERIOD,
                             ENABLE << 8 | kiln_voice_limited(voice, 1, 0, 4095));
}

static void tick(KilnDevice *device)
{
    for (uint32_t i = 0; i < CHANNELS; i++)
        tick_channel(&device->voices[i], &((State *)device->state)->duties[i]);
}

static void put_frame(KilnVoice *voice, uint32_t time, const KilnStream *stream)
{
    kiln_device_write_at(voice->device, time, STRIDE * voice->index + CONTROL,
                         STEADY |
                             (kiln_stream_frame(stream) + 128) / 16 * (voice->level & 15) / 16);
}

static void ran_out(KilnVoice *voice, uint32_t time)
{
    kiln_device_write_at(voice->device, time, STRIDE * voice->index + CONTROL, 0);
}

static void effect(KilnVoice *voice, uint8_t code, uint8_t value)
{
    State *state = voice->device->state;

    kiln_step_effect(voice, code, value);
    if (code == KILN_SET_DUTY && !state->feeds[voice->index].on) {
        state->duties[voice->index] = value;
        put_control(voice, voice->level);
    }
}

static const KilnStepClass class = {
    KILN_STEP_CLASS(KilnPlainOptions, State, kiln_nes_clocks, emulator, reset, tick),
    KILN_STEP_HOOKS(effect, kiln_step_start, kiln_step_update),
    KILN_STEP_SETUP(.divider = 1, .gain = 1.0F / 64),
    KILN_STEP_FEEDS(State, 0),
    .put_frame = put_frame,
    .ran_out = ran_out,
};

static const KilnEffect pulse_effects[] = { KILN_DUTY_EFFECT, KILN_SAMPLE_MODE_EFFECT };

static const KilnChannelGroup channels[] = {
    { N_("Pulse"), KILN_CHANNEL_PULSE, 2, 1, KILN_TYPE_VRC6, 15, true, KILN_TABLE(pulse_effects) },
    { N_("Saw"), KILN_CHANNEL_WAVE, 1, 0, KILN_TYPE_VRC6_SAW, 63 },
};

const KilnChipInfo kiln_chip_vrc6 = {
    0x88,
    "Konami VRC6",
    KILN_TABLE(channels),
    .options = KILN_TABLE(kiln_nes_clock_options),
    &class.driver,
    "The register that halts or speeds up all three channels.",
};
