#include "core/chip/step/driver.h"
#include "core/chip/namco163/emulator.h"

enum { CHANNELS = KILN_N163_CHANNELS, LENGTH_BITS = 0xFC, HIGHEST = 0x3FFFF };
enum { SET_START = 0x11, SET_LENGTH, SET_LOAD_START = 0x15, SET_LOAD_LENGTH, SET_COUNT = 0x18 };
enum { LOAD_WAVETABLE = 0x20, SET_WAVETABLE_START };

typedef struct {
    KilnClockOptions clock;
    int32_t last_channel;
    bool mixed, pitch_follows_length;
} Options;

static const KilnField options[] = {
    KILN_CLOCK_CHOICE(Options, kiln_nes_clock_names),
    KILN_CUSTOM_CLOCK(Options),
    { "channels", N_("Channels in use"), KILN_FIELD(Options, last_channel), .max = 7, .bias = 1 },
    { "multiplex", N_("No whine from channels taking turns"), KILN_FIELD(Options, mixed),
      .max = 1 },
    { "lenCompensate", N_("Waves of any length are in tune"),
      KILN_FIELD(Options, pitch_follows_length), .max = 1 },
};

/* A stretch of the chip's memory, in steps. */
typedef struct {
    uint8_t start, length;
} Region;

typedef struct {
    Region loaded, played;
    bool reloads; /* when `loaded` moves */
    uint8_t volume;
} Channel;

typedef struct {
    KilnN163Chip chip;
    Channel channels[CHANNELS];
    KilnWave waves[CHANNELS];
    uint8_t memory[KILN_N163_SIZE]; /* the waves, as they were written */
    uint32_t count;
    uint8_t wavetable_start;
} State;

static void reset(KilnDevice *device)
{
    static const KilnVoiceTraits traits = { KILN_USUAL_QUIRKS, KILN_VOLUME_LINEAR, 15,
                                            .raw_bits = 18 };
    const Options *chosen = device->options;
    State *state = device->state;
    KilnScale scale = kiln_frequency_scale(device->clock, 15 << 19);

    scale.slide_step = 16;
    kiln_step_init_voices(device, &traits, scale);
    kiln_step_init_waves(device, 32, 15);
    state->chip.mixed = chosen->mixed;
    state->count = (uint32_t)(chosen->last_channel & 7) + 1;
}

/* Steps that would fall on the registers of the channels in use are left out. */
static void put_steps(KilnDevice *device, uint8_t start, const uint8_t *levels, uint32_t length)
{
    State *state = device->state;
    const uint32_t end = 2 * kiln_n163_channel_address(state->count - 1);

    length = start < end ? MIN(length, end - start) : 0;
    for (uint32_t i = 0, at = start; i < length; i++, at++) {
        uint8_t *pair = &state->memory[at / 2];

        *pair = (uint8_t)(at % 2 ? (*pair & 15) | levels[i] << 4 : (*pair & 0xF0) | levels[i]);
        if (at % 2 || i + 1 == length)
            kiln_device_set(device, at / 2, *pair);
    }
}

static void load_instrument(KilnVoice *voice, Channel *channel, KilnWave *wave)
{
    const KilnN163 *settings = &kiln_voice_instrument(voice)->n163;
    const uint32_t i = voice->index;

    channel->loaded = settings->per_channel
                          ? (Region){ settings->positions[i], settings->lengths[i] }
                          : (Region){ settings->position, settings->length };
    channel->played = channel->loaded;
    channel->reloads = settings->mode;
    kiln_wave_start(wave, voice->device->score->song, &(KilnWaveSynth){ 0 },
                    MAX(channel->loaded.length, 1), true);
    kiln_wave_choose(wave, voice->device->score->song,
                     settings->wave >= 0 ? settings->wave : wave->number);
}

static bool start(KilnVoice *voice, G_GNUC_UNUSED bool moves)
{
    Channel *channel = &((State *)voice->device->state)->channels[voice->index];

    if (voice->instrument_changed)
        load_instrument(voice, channel, kiln_step_wave(voice));
    kiln_voice_start_wave(voice, kiln_step_wave(voice), MAX(channel->loaded.length, 1));
    return true;
}

static int32_t frequency_of(const KilnVoice *voice, const Channel *channel, uint32_t count)
{
    const bool follows = ((const Options *)voice->device->options)->pitch_follows_length;
    const int64_t value = kiln_voice_register(voice);
    const int64_t scaled = value * count * (follows ? channel->played.length : 32) / 256;

    return (int32_t)CLAMP(voice->pitch.raw ? value : scaled, 0, HIGHEST);
}

static void tick_channel(KilnVoice *voice, Channel *channel, uint32_t count)
{
    KilnDevice *device = voice->device;
    const uint32_t first = kiln_n163_channel_address(voice->index);
    int32_t value = 0;

    kiln_voice_multiply_level(voice, 15, 15);
    if (kiln_voice_take_level(voice, &value))
        channel->volume = value & 15;
    if (kiln_voice_take(voice, KILN_MACRO_DUTY, &value))
        channel->played.start = (uint8_t)value;
    if (kiln_voice_take(voice, KILN_MACRO_EX1, &value))
        channel->played.length = (uint8_t)(value & LENGTH_BITS);
    if (kiln_voice_tick_wave(voice, kiln_step_wave(voice)))
        put_steps(device, channel->loaded.start, kiln_step_wave(voice)->levels,
                  channel->loaded.length & LENGTH_BITS);
    value = voice->instrument < 0 && !voice->active ? 0 : frequency_of(voice, channel, count);
    kiln_device_set(device, first + KILN_N163_FREQUENCY, value);
    kiln_device_set(device, first + KILN_N163_FREQUENCY + 2, value >> 8);
    kiln_device_set(device, first + KILN_N163_LENGTH,
                    (-channel->played.length & LENGTH_BITS) | value >> 16);
    kiln_device_set(device, first + KILN_N163_START, channel->played.start);
    kiln_device_set(device, first + KILN_N163_VOLUME,
                    (voice->index == 0 ? (int32_t)(count - 1) << 4 : 0) | channel->volume);
}

static void tick(KilnDevice *device)
{
    State *state = device->state;

    for (uint32_t i = 0; i < state->count; i++)
        tick_channel(&device->voices[i], &state->channels[i], state->count);
}

static void set_count(KilnDevice *device, uint32_t count)
{
    State *state = device->state;

    for (uint32_t i = 0; i < count && count != state->count; i++)
        device->voices[i].instrument_changed = true;
    /* The chip keeps the phases of its channels in what is otherwise wave memory. */
    for (uint32_t at = kiln_n163_channel_address(state->count - 1); at < KILN_N163_SIZE; at++)
        kiln_device_forget(device, at);
    state->count = count;
}

static void load_wavetable(KilnDevice *device, uint8_t number)
{
    const KilnSong *song = device->score->song;
    const int32_t length = kiln_wave_length(song, number);
    uint8_t levels[KILN_MAX_WAVE_STEPS];

    if (number >= kiln_count(song->wavetables))
        return;
    kiln_wave_scale(song, number, length, 15, levels);
    put_steps(device, ((State *)device->state)->wavetable_start, levels, (uint32_t)length);
}

static void effect(KilnVoice *voice, uint8_t code, uint8_t value)
{
    State *state = voice->device->state;
    Channel *channel = &state->channels[voice->index];
    KilnWave *wave = &state->waves[voice->index];

    if (code == SET_COUNT) {
        set_count(voice->device, value % CHANNELS + 1U);
    } else if (code == LOAD_WAVETABLE) {
        load_wavetable(voice->device, value);
    } else if (code == SET_WAVETABLE_START) {
        state->wavetable_start = value;
    } else if (code == SET_START) {
        channel->played.start = value;
    } else if (code == SET_LENGTH) {
        channel->played.length = (uint8_t)(value & LENGTH_BITS);
    } else {
        kiln_step_effect(voice, code, value);
        if (code == SET_LOAD_START)
            channel->loaded.start = value;
        else if (code == SET_LOAD_LENGTH)
            channel->loaded.length = value & LENGTH_BITS;
        wave->changed |= channel->reloads;
        /* A silent channel can load waves for the others. */
        if (channel->reloads && !voice->active && voice->index < state->count)
            put_steps(voice->device, channel->loaded.start, wave->levels,
                      channel->loaded.length & LENGTH_BITS);
    }
}

/* An edited wave position or length is heard on the notes that are sounding. */
static void update(KilnDevice *device, const KilnScore *before)
{
    for (uint32_t i = 0; i < CHANNELS; i++) {
        KilnVoice *voice = &device->voices[i];
        const KilnInstrument *old = kiln_score_instrument(before, voice->instrument);

        if (voice->active && KILN_PART_DIFFERS(old, kiln_voice_instrument(voice), n163))
            start(voice, false);
    }
    kiln_step_update(device, before);
}

static const KilnStepClass class = {
    KILN_STEP_CLASS(Options, State, kiln_nes_clocks, kiln_n163_emulator, reset, tick),
    KILN_STEP_HOOKS(effect, start, update),
    KILN_STEP_SETUP(.divider = 15, .gain = 1.0F / 256),
    KILN_STEP_WAVES(State),
};

static const KilnEffect effects[] = {
    KILN_LATE_EFFECT(KILN_SET_WAVE, N_("Wave"), N_("wavetable")),
    KILN_LATE_EFFECT(SET_START, N_("Play the wave from"), N_("position")),
    KILN_LATE_EFFECT(SET_LENGTH, N_("Length of the wave that plays"), N_("length")),
    KILN_LATE_EFFECT(SET_LOAD_START, N_("Load the wave at"), N_("position")),
    KILN_LATE_EFFECT(SET_LOAD_LENGTH, N_("Length of the wave that is loaded"), N_("length")),
    KILN_CHIP_EFFECT(SET_COUNT, N_("Channels in use, less 1"), N_("number")),
    KILN_CHIP_EFFECT(LOAD_WAVETABLE, N_("Load a whole wavetable"), N_("wavetable")),
    KILN_CHIP_EFFECT(SET_WAVETABLE_START, N_("Load whole wavetables at"), N_("position")),
};

static const KilnChannelGroup channels[] = {
    { N_("Channel"), KILN_CHANNEL_WAVE, CHANNELS, 1, KILN_TYPE_N163, 15 },
};

const KilnChipInfo kiln_chip_namco163 = {
    0x8C,          "Namco 163", KILN_TABLE(channels), KILN_TABLE(effects), KILN_TABLE(options),
    &class.driver,
};
