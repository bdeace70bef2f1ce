/*
 * Bifurcator, a chip that exists only in software: four channels that each repeat the logistic map,
 * x → r x (1 - x), with r from 2 to 4. A clock is one sample, and levels are in 16 bits.
 *
 *   Each channel, 8 apart:  0 1  x     2 3  r     4 5  steps in 65536 clocks     6 7  left, right
 */
#include "core/chip/step/driver.h"

enum { CHANNELS = 4, ONE = 1 << 16, FIRST_GROWTH = 47360, FIRST_EFFECT = 0x10 };
enum { STATE, GROWTH = 2, RATE = 4, VOLUME = 6, STRIDE = 8 };

typedef struct {
    KilnStepCore core; /* an oscillator's state is how far its channel is on the way to a step */
    int32_t sides[CHANNELS][2];
} State;

static uint32_t iterate(uint32_t x, uint64_t growth)
{
    return (uint32_t)((x * (growth + ONE) >> 15) * (ONE - x) >> 16) % ONE;
}

static void play_channel(KilnStepCore *core, const KilnSpan *span, uint32_t channel)
{
    /* Unheard, a channel takes only enough steps to settle. */
    enum { SKIPPED_STEPS = 32 };
    uint8_t *own = &core->registers[STRIDE * channel];
    const uint32_t growth = kiln_word(&own[GROWTH]), rate = kiln_word(&own[RATE]);
    const float left = (float)own[VOLUME] / 1024, right = (float)own[VOLUME + 1] / 1024;
    const bool heard = !span->output->skipping && kiln_span_hears(span, channel);
    const uint64_t steps = (uint64_t)rate * (span->to - span->from) / ONE;
    uint32_t x = kiln_word(&own[STATE]), fraction = core->oscillators[channel].state;

    for (uint64_t i = 0; !heard && i < MIN(steps, SKIPPED_STEPS); i++)
        x = iterate(x, growth);
    for (uint32_t time = span->from; heard && time < span->to; time++) {
        fraction += rate;
        if (fraction >= ONE) {
            fraction -= ONE;
            x = iterate(x, growth);
        }
        span->samples[0][time] += ((float)x - ONE / 2.0F) * left;
        span->samples[1][time] += ((float)x - ONE / 2.0F) * right;
    }
    core->oscillators[channel].state = fraction;
    own[STATE] = (uint8_t)x;
    own[STATE + 1] = (uint8_t)(x >> 8);
}

static void play(KilnStepCore *core, const KilnSpan *span)
{
    for (uint32_t side = 0; side < 2 && !span->output->skipping; side++)
        memset(&span->samples[side][span->from], 0, (span->to - span->from) * sizeof(float));
    for (uint32_t channel = 0; channel < CHANNELS; channel++)
        play_channel(core, span, channel);
}

static const KilnStepEmulator emulator = { 1, play };

static const KilnVoiceTraits traits = { KILN_LEGATO_ADDS_ARPEGGIO | KILN_SLIDES_FROM_LEVEL,
                                        KILN_VOLUME_LINEAR, 255, .raw_bits = 16 };

static uint32_t address_of(const KilnVoice *voice, uint32_t first)
{
    return voice->index * STRIDE + first;
}

static void put_word(const KilnVoice *voice, uint32_t first, int32_t word)
{
    kiln_device_write_word(voice->device, address_of(voice, first), word);
}

static void reset(KilnDevice *device)
{
    State *state = device->state;

    for (uint32_t i = 0; i < CHANNELS; i++) {
        kiln_voice_init(&device->voices[i], &traits,
                        kiln_frequency_scale(device->clock_rate, 4096));
        state->sides[i][0] = state->sides[i][1] = UINT8_MAX;
        put_word(&device->voices[i], STATE, 1);
        put_word(&device->voices[i], GROWTH, FIRST_GROWTH);
    }
}

static void tick_voice(const KilnVoice *voice, int32_t sides[2])
{
    int32_t value = 0;

    if (kiln_voice_take(voice, KILN_MACRO_DUTY, &value))
        put_word(voice, GROWTH, value);
    if (kiln_voice_resets_phase(voice))
        put_word(voice, STATE, 1);
    if (kiln_voice_take(voice, KILN_MACRO_EX1, &value))
        put_word(voice, STATE, value);
    if (voice->events & KILN_PITCH_CHANGED)
        put_word(voice, RATE, kiln_voice_limited(voice, 0, 0, UINT16_MAX));
    for (uint32_t side = 0; side < 2; side++) {
        if (voice->events & KILN_PAN_SET)
            sides[side] = side ? voice->pan_right : voice->pan_left;
        kiln_voice_take(voice, KILN_MACRO_PAN_LEFT + side, &sides[side]);
        kiln_device_set(voice->device, address_of(voice, VOLUME + side),
                        voice->active ? voice->level * (sides[side] & 255) / 255 : 0);
    }
}

static void tick(KilnDevice *device)
{
    for (uint32_t i = 0; i < CHANNELS; i++)
        tick_voice(&device->voices[i], ((State *)device->state)->sides[i]);
}

static void effect(KilnVoice *voice, uint8_t code, uint8_t value)
{
    kiln_device_write(voice->device, address_of(voice, (uint32_t)code - FIRST_EFFECT), value);
}

static const double clocks[] = { 1e6 };

static const KilnStepClass class = {
    KILN_STEP_CLASS(KilnPlainOptions, State, clocks, emulator, reset, tick),
    KILN_STEP_SETUP(.divider = 16, .gain = 1.0F / 32768, .stereo = true, .resampled = true),
    .driver.effect = effect,
};

/* In the order of the registers that they write. */
static const KilnEffect effects[] = {
    KILN_CHIP_EFFECT(FIRST_EFFECT, N_("Load the state"), N_("low byte")),
    KILN_CHIP_EFFECT(FIRST_EFFECT + 1, N_("Load the state"), N_("high byte")),
    KILN_CHIP_EFFECT(FIRST_EFFECT + 2, N_("Parameter"), N_("low byte")),
    KILN_CHIP_EFFECT(FIRST_EFFECT + 3, N_("Parameter"), N_("high byte")),
};

static const KilnChannelGroup channels[] = {
    { N_("Channel"), KILN_CHANNEL_NOISE, CHANNELS, 1, KILN_TYPE_BIFURCATOR, 255 },
};

const KilnChipInfo kiln_chip_bifurcator = {
    0xD9,
    "Bifurcator",
    KILN_TABLE(channels),
    KILN_TABLE(effects),
    KILN_TABLE(kiln_custom_clock_option),
    &class.driver,
};
