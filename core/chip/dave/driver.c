#include "core/chip/step/driver.h"
#include "core/chip/dave/emulator.h"

enum { NOISE = KILN_DAVE_NOISE, CHANNELS = KILN_DAVE_CHANNELS, DACS = KILN_DAVE_DACS };
enum { SQUARE, BUZZ, BASS, POLY_5, POLY_7, WAVEFORMS };
/* The four switches are effects and bits of a macro, in the same order. */
enum { FIRST_SWITCH = 0x12, SWITCHES = 4, SET_SLOW = 0x16 };

typedef struct {
    KilnPan pan;
    int32_t waveform, noise_clock, switches;
} Channel;

typedef struct {
    KilnDave dave;
    Channel channels[CHANNELS];
    KilnFeed feeds[DACS];
} State;

static KilnDeviceSetup setup(G_GNUC_UNUSED const KilnDevice *device)
{
    kiln_dave_prepare();
    return (
        KilnDeviceSetup){ .divider = 16, .write_clocks = 1, .gain = 1.0F / 256, .stereo = true };
}

static void reset(KilnDevice *device)
{
    static const KilnVoiceTraits traits = {
        KILN_IGNORES_SAME_VOLUME | KILN_ONCE_KEPT_LEVEL | KILN_KEY_UP_ENDS_ARPEGGIO |
            KILN_SLIDES_FROM_LEVEL | KILN_VOLUME_WRAPS,
        KILN_VOLUME_LINEAR,
        .max_volume = 63,
        .raw_bits = 12,
    };
    State *state = device->state;

    kiln_step_init_voices(device, &traits, kiln_period_scale(device->clock, 8));
    for (uint32_t i = 0; i < CHANNELS; i++)
        state->channels[i].pan = (KilnPan){ 63, 63 };
    for (uint32_t i = 0; i < DACS; i++) {
        device->voices[CHANNELS + i].scale = kiln_frequency_scale(1, 1);
        state->feeds[i] = (KilnFeed){ .only = true, .restarts = true };
    }
}

/*
 * A divider that samples the 15-step polynomial gives one of several timbres, by its period modulo
 * 15. Each of the two waveforms takes the nearest period that has its own.
 */
static int32_t period_of(const KilnVoice *voice, int32_t waveform)
{
    static const uint8_t divisors[WAVEFORMS] = { 4, 10, 30, 63, 32 };
    static const uint8_t nearest[2][15] = {
        { 2, 2, 2, 2, 5, 5, 5, 8, 8, 8, 11, 11, 11, 11, 11 },
        { 0, 1, 3, 3, 3, 6, 6, 7, 7, 10, 10, 12, 12, 13, 13 },
    };
    const int32_t divisor = divisors[waveform];
    const int32_t period = kiln_voice_limited(voice, 0, divisor, 4095 * divisor) / divisor;

    if (voice->pitch.raw)
        return kiln_voice_limited(voice, 0, 0, 4095);
    if (waveform == BUZZ || waveform == BASS)
        return period - period % 15 + nearest[waveform - BUZZ][period % 15];
    /* A multiple of 31 cycles would always meet the same bit. */
    return period + (waveform == POLY_5 && period % 30 == period / 30 - 1);
}

static void put_mode(const KilnVoice *voice, const Channel *channel)
{
    static const uint8_t sources[WAVEFORMS] = { 0, 1, 1, 2, 3 };
    static const uint8_t switch_bits[SWITCHES] = { KILN_DAVE_HIGH_PASS, KILN_DAVE_RING,
                                                   KILN_DAVE_SWAP, KILN_DAVE_LOW_PASS };
    const int32_t waveform = CLAMP(channel->waveform, 0, voice->index == NOISE ? 3 : POLY_7);
    int32_t bits = 0;

    for (int32_t i = 0; i < (voice->index == NOISE ? SWITCHES : 2); i++)
        bits |= channel->switches >> i & 1 ? switch_bits[i] : 0;
    if (voice->index == NOISE)
        kiln_device_set(voice->device, KILN_DAVE_NOISE_MODE,
                        bits | waveform << 2 | (channel->noise_clock & 3));
    else
        kiln_device_set_word(voice->device, 2 * voice->index,
                             (bits | sources[waveform] << 4) << 8 |
                                 (period_of(voice, waveform) & 0xFFF));
}

static void tick_channel(KilnVoice *voice, Channel *channel, const KilnFeed *feeds)
{
    bool changed = voice->events & KILN_MOVED;

    changed |= kiln_voice_take(voice, KILN_MACRO_DUTY, &channel->noise_clock);
    changed |= kiln_voice_take(voice, KILN_MACRO_WAVE, &channel->waveform);
    changed |= kiln_voice_take(voice, KILN_MACRO_EX1, &channel->switches);
    kiln_voice_take_pan(voice, 6, &channel->pan);
    for (uint32_t side = 0; side < DACS; side++) {
        const uint32_t address = KILN_DAVE_VOLUMES + CHANNELS * side + voice->index;
        const int32_t pan = side ? channel->pan.right : channel->pan.left;

        if (voice->index == 0 && feeds[side].stream.sample)
            kiln_device_forget(voice->device, address);
        else
            kiln_device_set(voice->device, address,
                            ((kiln_voice_heard_level(voice) & 63) * pan + 63) / 64);
    }
    if (changed)
        put_mode(voice, channel);
}

static void tick(KilnDevice *device)
{
    State *state = device->state;
    int32_t dacs = 0, held = 0;

    for (uint32_t i = 0; i < DACS; i++) {
        if (kiln_feed_tick(&state->feeds[i], &device->voices[CHANNELS + i]))
            kiln_feed_set_frequency(&state->feeds[i], &device->voices[CHANNELS + i],
                                    device->clock_rate);
        dacs |= state->feeds[i].stream.sample ? KILN_DAVE_LEFT_DAC << i : 0;
    }
    for (uint32_t i = 0; i < CHANNELS; i++) {
        tick_channel(&device->voices[i], &state->channels[i], state->feeds);
        held |= (i != NOISE && kiln_voice_resets_phase(&device->voices[i])) << i;
    }
    kiln_device_set(device, KILN_DAVE_CONTROL, dacs | held);
    kiln_device_set(device, KILN_DAVE_CONTROL, dacs);
}

static void put_frame(KilnVoice *voice, uint32_t time, const KilnStream *stream)
{
    kiln_device_write_at(voice->device, time,
                         KILN_DAVE_VOLUMES + CHANNELS * (voice->index - CHANNELS),
                         32 + (kiln_stream_frame(stream) * (voice->level & 63) >> 8));
}

static void effect(KilnVoice *voice, uint8_t code, uint8_t value)
{
    Channel *channel = &((State *)voice->device->state)->channels[voice->index];

    if (code == SET_SLOW)
        kiln_device_set(voice->device, KILN_DAVE_SYSTEM, value ? KILN_DAVE_SLOW : 0);
    else if (code == KILN_SET_WAVE)
        channel->waveform = value;
    else if (code == KILN_SET_NOISE)
        channel->noise_clock = value;
    else if (value)
        channel->switches |= 1 << (code - FIRST_SWITCH);
    else
        channel->switches &= ~(1 << (code - FIRST_SWITCH));
    voice->events |= KILN_PITCH_CHANGED;
}

static const double clocks[] = { 8e6 };

static const KilnStepClass class = {
    KILN_STEP_CLASS(KilnPlainOptions, State, clocks, kiln_dave_emulator, reset, tick),
    KILN_STEP_HOOKS(effect, kiln_step_start, kiln_step_update),
    KILN_STEP_FEEDS(State, CHANNELS),
    .driver.setup = setup,
    .put_frame = put_frame,
};

/* The dividers have the first four. */
static const KilnEffect effects[] = {
    KILN_CHIP_EFFECT(KILN_SET_WAVE, N_("Waveform"), N_("shape")),
    KILN_CHIP_EFFECT(FIRST_SWITCH, N_("High-pass by the next channel"), N_("on")),
    KILN_CHIP_EFFECT(FIRST_SWITCH + 1, N_("Ring modulation"), N_("on")),
    KILN_CHIP_EFFECT(SET_SLOW, N_("Slower clock"), N_("on")),
    KILN_CHIP_EFFECT(KILN_SET_NOISE, N_("Noise follows a channel (0 for none)"), N_("channel")),
    KILN_CHIP_EFFECT(FIRST_SWITCH + 2, N_("Swap the polynomial counters"), N_("on")),
    KILN_CHIP_EFFECT(FIRST_SWITCH + 3, N_("Low-pass by channel 3"), N_("on")),
};

static const KilnChannelGroup channels[] = {
    { N_("Channel"), KILN_CHANNEL_WAVE, 3, 1, KILN_TYPE_DAVE, 63, .effects = { effects, 4 } },
    { N_("Noise"), KILN_CHANNEL_NOISE, 1, 0, KILN_TYPE_DAVE, 63, .effects = KILN_TABLE(effects) },
    { N_("Left DAC"), KILN_CHANNEL_SAMPLE, 1, 0, KILN_TYPE_SAMPLE, 63, true },
    { N_("Right DAC"), KILN_CHANNEL_SAMPLE, 1, 0, KILN_TYPE_SAMPLE, 63, true },
};

const KilnChipInfo kiln_chip_dave = {
    0xD5,
    "Dave",
    KILN_TABLE(channels),
    .options = KILN_TABLE(kiln_custom_clock_option),
    &class.driver,
    "The ultrasonic oscillation of two channels that ring modulate each other.",
};
