#include "core/chip/es5506/driver.h"

enum {
    VOICES = KILN_SAMPLE_VOICES,
    FULL = KILN_ES_FULL,
    AMIGA_FULL = 64,
    AMIGA_UNIT = 16,
    MAX_STEP = 0x1FFFF
};

/* What a channel keeps. Each note takes those up to K2_SLOW from its instrument. */
typedef enum {
    K1,
    K2,
    LEFT_RAMP,
    RIGHT_RAMP,
    K1_RAMP,
    K2_RAMP,
    COUNT,
    MODE,
    K1_SLOW,
    K2_SLOW,
    PAUSED,
    BACKWARD,
    OUTPUT,
    SETTINGS,
} Setting;

typedef struct {
    int32_t settings[SETTINGS];
    uint32_t changed; /* 1 << Setting, for each */
    uint32_t kept;    /* the same, for those that effects have set while it was silent */
    int32_t slides[2], offsets[2]; /* of K1 and K2 */
    int32_t sides[2];              /* as 12-bit volumes */
    uint32_t looping;              /* bits of the control register */
} Channel;

typedef struct {
    KilnEs5506Chip chip;
    Channel channels[VOICES];
    int32_t page;
} State;

static Channel *channel_of(const KilnVoice *voice)
{
    return &((State *)voice->device->state)->channels[voice->index];
}

/* The fewer voices, the faster the chip runs. */
static uint32_t voice_count(const KilnDevice *device)
{
    return (uint32_t)MAX(((const KilnEs5506Options *)device->options)->last_voice & 31, 4) + 1;
}

static bool has_amiga_pitch(const KilnDevice *device)
{
    return ((const KilnEs5506Options *)device->options)->amiga_pitch &&
           kiln_device_compat(device)->linear_pitch != KILN_PITCH_LINEAR;
}

static void write_word(KilnDevice *device, uint32_t number, uint32_t word)
{
    kiln_sample_write_wide(device, 4 * number, 4, word);
}

static void write_register(const KilnVoice *voice, uint32_t number, uint32_t word)
{
    State *state = voice->device->state;
    const int32_t page = (int32_t)((number & KILN_ES_HIGH_PAGE) | voice->index);

    if (page != state->page)
        write_word(voice->device, KILN_ES_PAGE, (uint32_t)(state->page = page));
    write_word(voice->device, number % KILN_ES_HIGH_PAGE, word);
}

static void set(Channel *channel, Setting setting, int32_t value)
{
    channel->changed |= (uint32_t)(channel->settings[setting] != value) << setting;
    channel->settings[setting] = value;
}

/* A linear volume of 128ths, in the chip's floating point. */
static int32_t from_linear(int32_t volume)
{
    int32_t exponent = 15;

    if (volume <= 0)
        return 0;
    for (; volume < 64; exponent--)
        volume *= 2;
    return (exponent << 8) + 4 * (volume - 64) - (volume == 64);
}

static void take_sides(const KilnVoice *voice, const KilnSampleChannel *shared)
{
    const bool amiga = ((const KilnEs5506Options *)voice->device->options)->amiga_volume;
    const int32_t pans[] = { voice->pan_left, voice->pan_right }, top = shared->plain ? 127 : FULL;
    Channel *channel = channel_of(voice);

    if (voice->events & KILN_PAN_SET)
        set(channel, OUTPUT, 0);
    for (uint32_t side = 0; side < 2; side++) {
        int32_t value = 0;

        if (kiln_voice_take(voice, KILN_MACRO_PAN_LEFT + side, &value))
            channel->sides[side] =
                MAX(FULL * pans[side] / 255 + FULL * CLAMP(value, 0, top) / top - FULL, 0);
        else if (voice->events & (KILN_PAN_SET | KILN_KEYED_ON) &&
                 !voice->macros.runs[KILN_MACRO_PAN_LEFT + side].running)
            channel->sides[side] = amiga && pans[side] < 254 ? from_linear(pans[side] / 2)
                                   : amiga                   ? FULL
                                                             : FULL * pans[side] / 255;
    }
}

static void write_volumes(const KilnVoice *voice, const KilnSampleChannel *shared)
{
    const KilnEs5506Options *options = voice->device->options;
    const int32_t level = options->amiga_volume
                              ? from_linear(shared->level)
                              : MAX(FULL * shared->volume / 255 +
                                        FULL * shared->envelope / shared->max_envelope - FULL,
                                    0);

    for (uint32_t side = 0; side < 2; side++) {
        const int32_t sum =
            level + channel_of(voice)->sides[side] + CLAMP(options->volume, 0, FULL) - 2 * FULL;

        write_register(voice, side ? KILN_ES_RIGHT : KILN_ES_LEFT, (uint32_t)MAX(sum, 0) << 4);
    }
}

static void take_macros(const KilnVoice *voice)
{
    static const struct {
        uint8_t macro, setting, shift;
        uint16_t mask;
    } rows[] = {
        { KILN_MACRO_DUTY, MODE, 0, 3 },        { KILN_MACRO_EX3, COUNT, 0, 511 },
        { KILN_MACRO_EX4, LEFT_RAMP, 0, 255 },  { KILN_MACRO_EX5, RIGHT_RAMP, 0, 255 },
        { KILN_MACRO_EX6, K1_RAMP, 0, 255 },    { KILN_MACRO_EX7, K2_RAMP, 0, 255 },
        { KILN_MACRO_EX8, K1_SLOW, 0, 1 },      { KILN_MACRO_EX8, K2_SLOW, 1, 1 },
        { KILN_MACRO_ALGORITHM, PAUSED, 0, 1 }, { KILN_MACRO_ALGORITHM, BACKWARD, 1, 1 },
        { KILN_MACRO_FEEDBACK, OUTPUT, 0, 7 },
    };
    Channel *channel = channel_of(voice);
    int32_t value = 0;

#pragma GCC unroll 16
    for (size_t i = 0; i < G_N_ELEMENTS(rows); i++)
        if (kiln_voice_take(voice, rows[i].macro, &value))
            set(channel, rows[i].setting, value >> rows[i].shift & rows[i].mask);
    for (Setting k = K1; k <= K2; k++) {
        const uint32_t slot = KILN_MACRO_EX1 + k;

        if (kiln_voice_take(voice, slot, &value) && voice->macros.instrument->macros[slot]->mode) {
            channel->changed |= (uint32_t)(channel->offsets[k] != value) << k;
            channel->offsets[k] = CLAMP(value, -0xFFFF, 0xFFFF);
        } else if (voice->macros.runs[slot].stepped) {
            set(channel, k, value & 0xFFFF);
        }
    }
}

static void slide_filter(Channel *channel)
{
    for (Setting k = K1; k <= K2; k++)
        if (channel->slides[k])
            set(channel, k, CLAMP(channel->settings[k] + channel->slides[k], 0, 0xFFFF));
}

static void write_settings(const KilnVoice *voice)
{
    Channel *channel = channel_of(voice);
    const int32_t *settings = channel->settings;
    const struct {
        uint32_t number, concerns;
        int32_t word;
    } rows[] = {
        { KILN_ES_K1, 1 << K1, CLAMP(settings[K1] + channel->offsets[K1], 0, 0xFFFF) },
        { KILN_ES_K2, 1 << K2, CLAMP(settings[K2] + channel->offsets[K2], 0, 0xFFFF) },
        { KILN_ES_LEFT_RAMP, 1 << LEFT_RAMP, settings[LEFT_RAMP] << 8 },
        { KILN_ES_RIGHT_RAMP, 1 << RIGHT_RAMP, settings[RIGHT_RAMP] << 8 },
        { KILN_ES_K1_RAMP, 1 << K1_RAMP | 1 << K1_SLOW,
          settings[K1_RAMP] << 8 | settings[K1_SLOW] },
        { KILN_ES_K2_RAMP, 1 << K2_RAMP | 1 << K2_SLOW,
          settings[K2_RAMP] << 8 | settings[K2_SLOW] },
        { KILN_ES_RAMP_COUNT, 1 << COUNT, settings[COUNT] },
        { KILN_ES_CONTROL, 1 << MODE | 1 << PAUSED | 1 << BACKWARD | 1 << OUTPUT,
          (int32_t)channel->looping | settings[MODE] << KILN_ES_FILTER_SHIFT |
              MIN(settings[OUTPUT], 5) << KILN_ES_OUTPUT_SHIFT | settings[PAUSED] * KILN_ES_PAUSED |
              settings[BACKWARD] * KILN_ES_BACKWARD },
    };

    for (size_t i = 0; i < G_N_ELEMENTS(rows); i++)
        if (channel->changed & rows[i].concerns)
            write_register(voice, rows[i].number, (uint32_t)rows[i].word);
    channel->changed = 0;
}

/* An Amiga's period is kept in 16ths, and so are the steps of what bends it. */
static uint32_t step_of(const KilnVoice *voice, const KilnSampleChannel *shared)
{
    const KilnDevice *device = voice->device;
    KilnPitch pitch = voice->pitch;

    if (!has_amiga_pitch(device) || pitch.raw)
        return (uint32_t)shared->pitch;
    pitch.offset *= AMIGA_UNIT;
    pitch.macro *= AMIGA_UNIT;

    const int32_t period =
        kiln_pitch_register(&pitch, &voice->scale, device->score->song, device->detune);

    return (uint32_t)MIN(KILN_NTSC * (1 << 24) / (device->clock * MAX(period, 1)), MAX_STEP);
}

static void write_addresses(const KilnVoice *voice, const KilnSamplePlace *place, bool restarts)
{
    Channel *channel = channel_of(voice);
    const KilnSample *sample =
        kiln_score_sample(voice->device->score, kiln_sample_channel(voice)->sample);
    const uint32_t first = place->start % KILN_ES_BANK_SIZE / 2, last = place->frames - 1;
    const uint32_t offset = MIN(kiln_sample_offset(voice, place), last);
    const bool loops = kiln_place_loops(place);

    if (restarts) {
        write_register(voice, KILN_ES_START,
                       (first + (loops ? place->loop_start : 0)) << KILN_ES_FRACTION_BITS);
        write_register(voice, KILN_ES_END,
                       (first + (loops ? place->loop_end : last)) << KILN_ES_FRACTION_BITS);
        channel->looping = place->start / KILN_ES_BANK_SIZE << KILN_ES_BANK_SHIFT |
                           (loops ? KILN_ES_LOOPS : 0) |
                           (loops && sample->loop_mode == KILN_LOOP_PING_PONG ? KILN_ES_TURNS : 0);
        channel->changed = UINT32_MAX;
    }
    write_register(voice, KILN_ES_POSITION,
                   (first + (channel->settings[BACKWARD] ? last - offset : offset))
                       << KILN_ES_FRACTION_BITS);
}

static void play(KilnVoice *voice, KilnSampleChannel *shared)
{
    const KilnSamplePlace *place = kiln_sample_place(voice);
    /* An offset by itself only moves the position. */
    const bool restarts =
        shared->starts && (voice->events & KILN_KEYED_ON || !(voice->events & KILN_OFFSET_SET));

    if (voice->index >= voice_count(voice->device))
        return;
    if (voice->macros.count > 0)
        take_macros(voice);
    if (!restarts)
        slide_filter(channel_of(voice));
    if (voice->macros.count > 0 || voice->events)
        take_sides(voice, shared);
    if (restarts || shared->stops)
        write_register(voice, KILN_ES_CONTROL, KILN_ES_STOPPED);
    if (!place)
        return;
    if (shared->starts)
        write_addresses(voice, place, restarts);
    if (shared->retuned)
        write_register(voice, KILN_ES_STEP, step_of(voice, shared));
    if (shared->remixed || restarts)
        write_volumes(voice, shared);
    if (channel_of(voice)->changed)
        write_settings(voice);
}

static void note(KilnVoice *voice, KilnSampleChannel *shared)
{
    const KilnEs5506 *own = &kiln_voice_instrument(voice)->es5506;
    const int32_t settings[] = {
        own->k1,
        own->k2,
        (uint8_t)own->left_ramp,
        (uint8_t)own->right_ramp,
        (uint8_t)own->k1_ramp,
        (uint8_t)own->k2_ramp,
        own->envelope_length & 511,
        own->filter_mode & 3,
        own->k1_slow,
        own->k2_slow,
    };
    Channel *channel = channel_of(voice);

    for (Setting i = 0; i < G_N_ELEMENTS(settings); i++)
        if (!(channel->kept >> i & 1))
            set(channel, i, settings[i]);
    channel->kept = 0;
    channel->offsets[K1] = channel->offsets[K2] = 0;
    if (has_amiga_pitch(voice->device))
        voice->scale =
            (KilnScale){ KILN_SCALE_PERIOD, KILN_NTSC / shared->ratio, .slide_step = AMIGA_UNIT };
    else
        kiln_sample_channel_rescale(shared, voice,
                                    voice_count(voice->device) * 16 << KILN_ES_FRACTION_BITS);
}

/* An effect with several codes has those as the high bits of its value, which `shift` moves. */
static const struct {
    uint8_t code, codes, setting;
    int8_t shift;
    uint16_t mask;
} setters[] = {
    { KILN_ES_SET_MODE, 1, MODE, 0, 3 },
    { KILN_ES_SET_PAUSE, 1, PAUSED, 0, 1 },
    { KILN_ES_SET_K1_LOW, 1, K1, 0, 0x00FF },
    { KILN_ES_SET_K1_HIGH, 1, K1, 8, 0xFF00 },
    { KILN_ES_SET_K2_LOW, 1, K2, 0, 0x00FF },
    { KILN_ES_SET_K2_HIGH, 1, K2, 8, 0xFF00 },
    { KILN_ES_SET_COUNT, 2, COUNT, 0, 0x1FF },
    { KILN_ES_SET_LEFT_RAMP, 1, LEFT_RAMP, 0, 0xFF },
    { KILN_ES_SET_RIGHT_RAMP, 1, RIGHT_RAMP, 0, 0xFF },
    { KILN_ES_SET_K1_RAMP, 2, K1_RAMP, 0, 0xFF },
    { KILN_ES_SET_K1_RAMP, 2, K1_SLOW, -8, 1 },
    { KILN_ES_SET_K2_RAMP, 2, K2_RAMP, 0, 0xFF },
    { KILN_ES_SET_K2_RAMP, 2, K2_SLOW, -8, 1 },
    { KILN_ES_SET_K1, 16, K1, 4, 0xFFF0 },
    { KILN_ES_SET_K2, 16, K2, 4, 0xFFF0 },
    { KILN_ES_SET_DIRECTION, 1, BACKWARD, 0, 1 },
};

static void effect(KilnVoice *voice, uint8_t code, uint8_t value)
{
    Channel *channel = channel_of(voice);

    if (code >= KILN_ES_SLIDE_K1_UP && code <= KILN_ES_SLIDE_K2_DOWN)
        channel->slides[code >= KILN_ES_SLIDE_K2_UP] = code % 2 ? -value : value;
    for (size_t i = 0; i < G_N_ELEMENTS(setters); i++) {
        const int32_t high = code - setters[i].code, mask = setters[i].mask;
        const Setting setting = setters[i].setting;

        if (high < 0 || high >= setters[i].codes)
            continue;

        const int32_t bits = (high << 16 | value << 8) >> (8 - setters[i].shift);

        channel->settings[setting] = (channel->settings[setting] & ~mask) | (bits & mask);
        channel->changed |= 1U << setting;
        channel->kept |= (uint32_t)!voice->active << setting;
    }
}

static void begin(KilnDevice *device)
{
    enum { MASTER = 8 }; /* it makes its own serial clocks */
    State *state = device->state;

    if (((const KilnEs5506Options *)device->options)->amiga_volume) {
        state->chip.shared.traits.voice.max_volume = AMIGA_FULL;
        state->chip.shared.traits.max_envelope = AMIGA_FULL;
    }
    for (uint32_t i = 0; i < VOICES; i++) {
        kiln_sample_channel_init(&state->chip.shared.channels[i], &device->voices[i],
                                 &state->chip.shared.traits);
        state->channels[i].settings[K1] = state->channels[i].settings[K2] = 0xFFFF;
    }
    write_word(device, KILN_ES_PAGE, 0);
    write_word(device, KILN_ES_LAST_VOICE, voice_count(device) - 1);
    write_word(device, KILN_ES_MODE, MASTER);
}

static void configure(const KilnDevice *device, KilnDeviceSetup *setup)
{
    setup->divider = 16 * voice_count(device);
}

static const KilnMemoryLayout layout = {
    .instrument_type = KILN_TYPE_ES5506,
    .codec = KILN_CODEC_16_BIT,
    .size = 4 * KILN_ES_BANK_SIZE,
    .first = 128,
    .bank_size = KILN_ES_BANK_SIZE,
    .bank_head = 128,
    .tail = 1,
    .looping = KILN_LOOPS_TO_AND_FRO,
};
static const KilnMemoryPlan plan = { { &layout, 1 } };

static const double clocks[] = { 16000000 };

const KilnSampleDriver kiln_es5506_driver = {
    { KILN_SAMPLE_DRIVER(KilnEs5506Options, State, clocks, plan), .effect = effect },
    .setup = { .gain = 1, .stereo = true },
    .traits = {
        .voice = { KILN_LEGATO_ADDS_ARPEGGIO | KILN_LEGATO_DROPS_OCTAVE |
                   KILN_IGNORES_SAME_VOLUME | KILN_KEY_UP_ENDS_ARPEGGIO, .max_volume = 255,
                   .raw_bits = 17 },
        .type = KILN_TYPE_ES5506,
        .scale = KILN_SCALE_FREQUENCY,
        .constant = 1 << 20,
        .max_pitch = MAX_STEP,
        .max_pan = FULL,
        .max_envelope = FULL,
    },
    .play = play,
    .configure = configure,
    .begin = begin,
    .note = note,
    .decode = kiln_es5506_decode,
    .render = kiln_es5506_render,
};
