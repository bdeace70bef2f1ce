#include "core/chip/step/driver.h"
#include "core/chip/lynx/emulator.h"
#include "core/chip/vgm.h"

enum { CHANNELS = KILN_MIKEY_CHANNELS, SET_SEED = 0x30, USUAL_CYCLE = 8 };

typedef struct {
    KilnClockOptions clock;
    bool tuned;
} Options;

static const KilnField options[] = {
    KILN_CUSTOM_CLOCK(Options),
    { "tuned", N_("Every choice of taps is in tune"), KILN_FIELD(Options, tuned), .max = 1 },
};

typedef struct {
    KilnPan pan;
    uint8_t taps, control; /* the latter's share of the duty macro */
    uint32_t cycle;        /* the shifts that are heard as one period */
    int32_t seed;
    bool reseeds;
} Channel;

typedef struct {
    KilnStepCore core;
    Channel channels[CHANNELS];
    KilnFeed feeds[CHANNELS];
} State;

static Channel *channel_of(const KilnVoice *voice)
{
    return &((State *)voice->device->state)->channels[voice->index];
}

static uint32_t address_of(const KilnVoice *voice, uint32_t number)
{
    return KILN_MIKEY_FIRST + KILN_MIKEY_STRIDE * voice->index + number;
}

/* How many shifts bring an empty register back. */
static uint32_t cycle_of(KilnShifter shifter)
{
    const uint32_t mask = shifter.taps ? (1U << g_bit_storage(shifter.taps)) - 1 : 0;
    uint32_t count = 1;

    for (uint32_t state = 1; state & mask; count++)
        state = kiln_shift(state, shifter);
    return count;
}

static void choose_scale(KilnVoice *voice)
{
    const double clock = voice->device->clock;

    voice->scale = kiln_step_feed_of(voice)->on
                       ? kiln_frequency_scale(clock, 16e6)
                       : kiln_period_scale(clock, 8.0 * channel_of(voice)->cycle);
}

/* The macro has taps 0 to 5, 7, 10 and 11 in a row, and then the integrator. */
static void set_duty(KilnVoice *voice, int32_t duty)
{
    Channel *channel = channel_of(voice);

    channel->taps = (uint8_t)((duty & 0x3F) | (duty >> 1 & 0xC0));
    channel->control = (uint8_t)((duty & 0x40 ? KILN_MIKEY_TAP_7 : 0) |
                                 (duty & 0x200 ? KILN_MIKEY_INTEGRATES : 0));
    channel->cycle = ((const Options *)voice->device->options)->tuned
                         ? cycle_of(kiln_mikey_shifter(channel->taps, channel->control))
                         : USUAL_CYCLE;
    choose_scale(voice);
}

static void reset(KilnDevice *device)
{
    static const KilnVoiceTraits traits = {
        KILN_USUAL_QUIRKS | KILN_KEY_UP_ENDS_ARPEGGIO | KILN_KEY_UP_ENDS_GLIDE |
            KILN_ONCE_SKIPPED_SAME_VOLUME | KILN_SLIDES_FROM_LEVEL,
        KILN_VOLUME_LINEAR,
        .max_volume = 127,
        .raw_bits = 11,
    };
    State *state = device->state;

    kiln_step_init_voices(device, &traits, (KilnScale){ 0 });
    for (uint32_t i = 0; i < CHANNELS; i++) {
        state->channels[i].pan = (KilnPan){ 15, 15 };
        state->feeds[i].restarts = true;
        set_duty(&device->voices[i], 0);
    }
    kiln_device_write(device, KILN_MIKEY_DISABLED, 0);
    kiln_device_write(device, KILN_MIKEY_PANNED, 0xFF);
}

static bool start(KilnVoice *voice, bool moves)
{
    kiln_step_start(voice, moves);
    choose_scale(voice);
    channel_of(voice)->reseeds |= moves;
    return true;
}

static void put_tone(const KilnVoice *voice, Channel *channel)
{
    enum { SHORTEST = 36, LONGEST = 16383, COUNT_BITS = 7 };
    KilnDevice *device = voice->device;
    const bool raw = voice->pitch.raw;
    const int32_t period = kiln_voice_limited(voice, 0, raw ? 0 : SHORTEST, LONGEST);
    const int32_t halvings =
        raw ? period >> 8 & 7 : MAX((int32_t)g_bit_storage((gulong)period) - COUNT_BITS, 0);

    if (channel->reseeds) {
        kiln_device_write(device, address_of(voice, KILN_MIKEY_SHIFT), channel->seed);
        kiln_device_write(device, address_of(voice, KILN_MIKEY_SHIFT_HIGH),
                          channel->seed >> 4 & 0xF0);
    }
    channel->reseeds = false;
    kiln_device_set(device, address_of(voice, KILN_MIKEY_TAPS), channel->taps);
    kiln_device_set(device, address_of(voice, KILN_MIKEY_RELOAD),
                    raw ? period : period >> halvings);
    kiln_device_set(device, address_of(voice, KILN_MIKEY_CONTROL),
                    channel->control | KILN_MIKEY_COUNTS | halvings);
}

static void tick_channel(KilnVoice *voice, Channel *channel, KilnFeed *feed)
{
    KilnDevice *device = voice->device;
    const int32_t top = kiln_voice_instrument(voice)->type == KILN_TYPE_SAMPLE ? 64 : 127;
    int32_t value = 0;

    if (kiln_feed_tick(feed, voice))
        kiln_feed_set_frequency(feed, voice, device->clock_rate);
    kiln_voice_multiply_level(voice, top, feed->on ? top : 128);
    if (kiln_voice_take_level(voice, &value))
        kiln_device_set(device, address_of(voice, KILN_MIKEY_VOLUME), value & 127);
    kiln_voice_take_pan(voice, 4, &channel->pan);
    kiln_device_set(device, KILN_MIKEY_PAN + voice->index, kiln_pan_to_nibbles(channel->pan));
    channel->reseeds |= kiln_voice_take(voice, KILN_MACRO_EX1, &channel->seed);
    channel->reseeds |= kiln_voice_resets_phase(voice);
    if (kiln_voice_take(voice, KILN_MACRO_DUTY, &value)) {
        set_duty(voice, value);
        voice->events |= KILN_PITCH_CHANGED;
    }
    if (feed->on || !voice->active)
        kiln_device_set(device, address_of(voice, KILN_MIKEY_CONTROL), 0);
    else if (channel->reseeds || voice->events & KILN_MOVED)
        put_tone(voice, channel);
}

static void tick(KilnDevice *device)
{
    State *state = device->state;

    for (uint32_t i = 0; i < CHANNELS; i++)
        tick_channel(&device->voices[i], &state->channels[i], &state->feeds[i]);
}

static void put_frame(KilnVoice *voice, uint32_t time, const KilnStream *stream)
{
    kiln_device_write_at(voice->device, time, address_of(voice, KILN_MIKEY_OUTPUT),
                         kiln_stream_frame(stream) * (voice->level & 127) >> 7);
}

static void effect(KilnVoice *voice, uint8_t code, uint8_t value)
{
    channel_of(voice)->seed = (code - SET_SEED) << 8 | value;
    channel_of(voice)->reseeds = true;
}

static const double clocks[] = { 16e6 };

static const KilnStepClass class = {
    KILN_STEP_CLASS(Options, State, clocks, kiln_mikey_emulator, reset, tick),
    KILN_STEP_HOOKS(effect, start, kiln_step_update),
    KILN_STEP_SETUP(.divider = 16, .gain = 4.0F / 32768, .stereo = true),
    KILN_STEP_FEEDS(State, 0),
    .put_frame = put_frame,
};

static const KilnEffect effects[] = {
    KILN_CHIP_EFFECT(SET_SEED, N_("Load the shift register"), N_("bits"), .extra_codes = 15,
                     .timing = KILN_AFTER_NOTE),
};

static const KilnChannelGroup channels[] = {
    { N_("Channel"), KILN_CHANNEL_WAVE, CHANNELS, 1, KILN_TYPE_LYNX, 127, true },
};

static const KilnVgmChip vgm = { KILN_VGM_MIKEY };

const KilnChipInfo kiln_chip_lynx = {
    0xA8,
    "Atari Lynx",
    KILN_TABLE(channels),
    KILN_TABLE(effects),
    KILN_TABLE(options),
    &class.driver,
    "Timers that are linked to each other.",
    .vgm = &vgm,
};
