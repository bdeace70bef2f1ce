#include "core/chip/step/driver.h"
#include "core/chip/vera/emulator.h"

enum { VOICES = KILN_VERA_VOICES, PCM = KILN_VERA_PCM, DIVIDER = 512, FULL_RATE = 128 };
enum { SET_WAVEFORM = 0x20, SET_WIDTH = 0x22, SYNC = 0xEE, WIDTH_BITS = 63 };

typedef struct {
    KilnClockOptions clock;
    int32_t version;
} Options;

static const KilnChoice version_names[] = {
    { KILN_VERA_FIRST, "0.3.1" },
    { KILN_VERA_FINE_VOLUME, "47.0.0" },
    { KILN_VERA_WIDTH_SHAPES_ALL, "47.0.2" },
    { KILN_VERA_SLOWER_NOISE, "X16 Emulator R49" },
    { 0 },
};

static const KilnField options[] = {
    KILN_CUSTOM_CLOCK(Options),
    { "chipType", N_("Model"), KILN_FIELD(Options, version), .max = 3,
      .initial = KILN_VERA_SLOWER_NOISE, .choices = version_names },
};

typedef struct {
    uint8_t volume, sides, shape;
} Channel;

typedef struct {
    KilnVera vera;
    Channel channels[VOICES + 1]; /* the PCM's shape is the format of its frames */
    KilnFeed feeds[1];
} State;

static Channel *channel_of(const KilnVoice *voice)
{
    return &((State *)voice->device->state)->channels[voice->index];
}

static KilnScale scale_of(const KilnDevice *device, double constant)
{
    KilnScale scale = kiln_frequency_scale(device->clock, constant);

    scale.offset_step = 4;
    return scale;
}

static void reset(KilnDevice *device)
{
    enum { QUIRKS = KILN_LEGATO_ADDS_ARPEGGIO | KILN_ONCE_SKIPPED_SAME_VOLUME };
    static const KilnVoiceTraits psg = { QUIRKS, KILN_VOLUME_LOG, 63, .raw_bits = 16 };
    static const KilnVoiceTraits pcm = { QUIRKS, KILN_VOLUME_LOG, 15, .raw_bits = 8 };
    const int32_t version = ((const Options *)device->options)->version;
    State *state = device->state;

    kiln_vera_reset(&state->vera, (KilnVeraVersion)CLAMP(version, 0, KILN_VERA_SLOWER_NOISE));
    kiln_step_init_voices(device, &psg, scale_of(device, 1 << 21));
    kiln_voice_init(&device->voices[PCM], &pcm, scale_of(device, 1 << 16));
    state->feeds->only = true;
    for (uint32_t i = 0; i <= VOICES; i++)
        state->channels[i].sides = KILN_BOTH_SIDES;
}

static bool start(KilnVoice *voice, bool moves)
{
    const KilnSong *song = voice->device->score->song;
    const bool started = kiln_step_start(voice, moves);

    if (voice->index == PCM) {
        const KilnSample *sample = kiln_step_feed_of(voice)->stream.sample;

        voice->scale = scale_of(voice->device, (1 << 16) * kiln_pitch_sample_ratio(song, sample));
        channel_of(voice)->shape =
            KILN_VERA_PCM_STEREO |
            (sample && sample->codec != KILN_CODEC_8_BIT ? KILN_VERA_PCM_WIDE : 0);
    }
    return started;
}

/* Unlike on other chips, a channel can be panned to neither side. */
static void take_sides(const KilnVoice *voice, Channel *channel)
{
    kiln_voice_take_sides(voice, &channel->sides);
    if (voice->events & KILN_PAN_SET && !voice->pan_left && !voice->pan_right)
        channel->sides = 0;
}

static void effect(KilnVoice *voice, uint8_t code, uint8_t value)
{
    uint8_t *shape = &channel_of(voice)->shape;

    if (code == SYNC)
        kiln_device_write(voice->device, KILN_VERA_SYNC, value);
    else
        *shape = (uint8_t)(code == SET_WIDTH ? (*shape & ~WIDTH_BITS) | (value & WIDTH_BITS)
                                             : (*shape & WIDTH_BITS) | value << 6);
}

static void tick_voice(KilnVoice *voice, Channel *channel)
{
    const uint32_t first = KILN_VERA_STRIDE * voice->index;
    int32_t value = 0;

    take_sides(voice, channel);
    if (kiln_voice_take_level(voice, &value))
        channel->volume = value & 63;
    if (kiln_voice_take(voice, KILN_MACRO_DUTY, &value))
        effect(voice, SET_WIDTH, (uint8_t)value);
    if (kiln_voice_take(voice, KILN_MACRO_WAVE, &value))
        effect(voice, SET_WAVEFORM, (uint8_t)value);
    if (voice->events & KILN_PITCH_CHANGED)
        kiln_device_set_word(voice->device, first + KILN_VERA_FREQUENCY,
                             kiln_voice_limited(voice, 0, 0, UINT16_MAX));
    kiln_device_set(voice->device, first + KILN_VERA_LEVEL,
                    (channel->sides & KILN_SIDE_LEFT ? KILN_VERA_LEFT : 0) |
                        (channel->sides & KILN_SIDE_RIGHT ? KILN_VERA_RIGHT : 0) | channel->volume);
    kiln_device_set(voice->device, first + KILN_VERA_SHAPE, channel->shape);
}

static void tick_pcm(KilnVoice *voice, Channel *channel, KilnFeed *feed)
{
    KilnDevice *device = voice->device;
    const bool keyed = voice->events & (KILN_KEYED_ON | KILN_KEYED_OFF);
    int32_t value = 0;

    take_sides(voice, channel);
    /* A sample instrument's macro goes up to 64. */
    if (kiln_voice_take(voice, KILN_MACRO_VOLUME, &value))
        voice->level = kiln_voice_scale(voice, voice->volume, MIN(value / 4, 15));
    if (kiln_voice_take_level(voice, &value))
        kiln_device_write(device, KILN_VERA_PCM_CONTROL,
                          (keyed ? KILN_VERA_PCM_RESET : 0) | channel->shape | (value & 15));
    if (kiln_feed_tick(feed, voice)) {
        value = kiln_voice_limited(voice, 0, 0, FULL_RATE);
        kiln_device_set(device, KILN_VERA_PCM_RATE, value);
        kiln_stream_set_rate(&feed->stream, device, device->clock_rate * value / FULL_RATE);
    }
}

static void tick(KilnDevice *device)
{
    State *state = device->state;

    for (uint32_t i = 0; i < VOICES; i++)
        tick_voice(&device->voices[i], &state->channels[i]);
    tick_pcm(&device->voices[PCM], &state->channels[PCM], state->feeds);
}

static void put_level(KilnVoice *voice, uint32_t time, int32_t level)
{
    const Channel *channel = channel_of(voice);
    const uint8_t format =
        ((State *)voice->device->state)->vera.core.registers[KILN_VERA_PCM_CONTROL];

    for (uint32_t side = KILN_SIDE_LEFT; side; side /= 2) {
        const int32_t heard = channel->sides & side ? level : 0;

        if (format & KILN_VERA_PCM_WIDE)
            kiln_device_write_at(voice->device, time, KILN_VERA_PCM_DATA, heard);
        kiln_device_write_at(voice->device, time, KILN_VERA_PCM_DATA, heard >> 8);
    }
}

static void put_frame(KilnVoice *voice, uint32_t time, const KilnStream *stream)
{
    put_level(voice, time, voice->device->score->frames[stream->number]->wide[stream->position]);
}

static void ran_out(KilnVoice *voice, uint32_t time)
{
    put_level(voice, time, 0);
}

static const double clocks[] = { 25e6 };

static const KilnStepClass class = {
    KILN_STEP_CLASS(Options, State, clocks, kiln_vera_emulator, reset, tick),
    KILN_STEP_HOOKS(effect, start, kiln_step_update),
    KILN_STEP_SETUP(.divider = DIVIDER, .gain = 0.25F / 32768, .stereo = true, .resampled = true),
    KILN_STEP_FEEDS(State, PCM),
    .put_frame = put_frame,
    .ran_out = ran_out,
};

static const KilnEffect voice_effects[] = {
    KILN_CHIP_EFFECT(SET_WAVEFORM, N_("Waveform (pulse, saw, triangle, noise)"), N_("shape")),
    KILN_CHIP_EFFECT(SET_WIDTH, N_("Duty cycle"), N_("width")),
};

static const KilnEffect effects[] = { KILN_CHIP_EFFECT(SYNC, N_("Event for a ZSM file"),
                                                       N_("number")) };

static const KilnChannelGroup channels[] = {
    { N_("Channel"), KILN_CHANNEL_PULSE, VOICES, 1, KILN_TYPE_VERA, 63,
      .effects = KILN_TABLE(voice_effects) },
    { N_("PCM"), KILN_CHANNEL_SAMPLE, 1, 0, KILN_TYPE_SAMPLE, 15, true },
};

const KilnChipInfo kiln_chip_vera = {
    0xAC,
    "VERA",
    KILN_TABLE(channels),
    KILN_TABLE(effects),
    .options = KILN_TABLE(options),
    &class.driver,
    "The PCM queue: each frame is written when it is due, and sounds at once.",
};
