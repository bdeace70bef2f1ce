/* What the OPL4 adds to an OPL3's driver: 24 channels of samples, each of which is a tone. */
#include "core/chip/opl/driver.h"
#include "core/chip/opl/wavetable.h"
#include "core/chip/sample/channel.h"

enum { MAX_VOLUME = 127, ALL_MEMORY = 1 << 22, TONES = 512, FULL_MIX = 0x3F };

typedef struct {
    KilnOplVoices fm;
    KilnOpl4 chip;
    KilnSampleChannel channels[KILN_OPL4_SLOTS];
    KilnMultiPcm settings[KILN_OPL4_SLOTS];
    uint16_t tones[KILN_OPL4_SLOTS];
} State;

static const KilnSampleTraits traits = {
    .voice = { KILN_HAS_RELEASE | KILN_WIDE_PITCH_MACRO | KILN_ONCE_SKIPPED_SAME_VOLUME,
               .max_volume = MAX_VOLUME, .raw_bits = 14, .lowest_slide = 12 },
    .type = KILN_TYPE_MULTIPCM,
    .quirks = KILN_LOG_LEVEL | KILN_PAN_FROM_ONE | KILN_NO_OFFSET,
    .scale = KILN_SCALE_FREQUENCY,
    .constant = 768 << 19,
    .max_pitch = INT32_MAX,
    .pan = KILN_PAN_POSITION,
    .max_pan = 15,
};

static const KilnMultiPcm plain = {
    .attack = 15, .decay_1 = 15, .release = 15, .rate_correction = 15, .level_direct = true
};

enum { NO_MACRO = KILN_MACRO_VOLUME };
#define SETTING(code, macro, member, mask)                                                         \
    {                                                                                              \
        code, macro, offsetof(KilnMultiPcm, member), mask                                          \
    }

static const struct {
    uint8_t effect, macro, offset, mask;
} settings[] = {
    SETTING(0x20, KILN_MACRO_EX1, lfo_rate, 7),
    SETTING(0x21, KILN_MACRO_FMS, vibrato, 7),
    SETTING(0x22, KILN_MACRO_AMS, tremolo, 7),
    SETTING(0x23, KILN_MACRO_EX2, attack, 15),
    SETTING(0x24, KILN_MACRO_EX3, decay_1, 15),
    SETTING(0x25, KILN_MACRO_EX4, decay_level, 15),
    SETTING(0x26, KILN_MACRO_EX5, decay_2, 15),
    SETTING(0x27, KILN_MACRO_EX7, release, 15),
    SETTING(0x28, KILN_MACRO_EX6, rate_correction, 15),
    SETTING(0x2C, NO_MACRO, damp, 1),
    SETTING(0x2D, NO_MACRO, pseudo_reverb, 1),
    SETTING(0x2E, NO_MACRO, lfo_reset, 1),
    SETTING(0x2F, NO_MACRO, level_direct, 1),
};

/* Less than all is RAM, which lies above a ROM that Kiln does not have. */
static uint32_t ram_size(const KilnOplOptions *options)
{
    static const uint16_t kilobytes[] = { 0, 2048, 1024, 640, 512, 256, 128 };

    return (size_t)options->memory < G_N_ELEMENTS(kilobytes) ? kilobytes[options->memory] * 1024U
                                                             : 0;
}

static KilnDeviceSetup setup(G_GNUC_UNUSED const KilnDevice *device)
{
    KilnDeviceSetup chosen = kiln_opl_setup(684, true);

    kiln_pcm_prepare();
    chosen.write_clocks *= 768.0 / 684;
    return chosen;
}

static void set(KilnDevice *device, uint32_t address, int32_t value)
{
    kiln_device_set(device, KILN_OPL4_PORT + address, value);
}

static void reset(KilnDevice *device)
{
    State *state = device->state;

    kiln_opl_voices_reset(device, 3, false);
    kiln_device_set(device, KILN_OPL_NEW, 3);
    set(device, KILN_OPL4_MEMORY,
        ram_size(device->options) ? KILN_OPL4_RAM / KILN_OPL4_HEADER_UNIT << 2 : 0);
    set(device, KILN_OPL4_FM_MIX, 0);
    set(device, KILN_OPL4_PCM_MIX, 0);
    for (uint32_t i = 0; i < KILN_OPL4_SLOTS; i++) {
        kiln_sample_channel_init(&state->channels[i], &device->voices[state->fm.count + i],
                                 &traits);
        state->settings[i] = plain;
    }
}

static void load(State *state, const KilnVoice *voice)
{
    const KilnInstrument *instrument = kiln_voice_instrument(voice);

    state->settings[voice->index - state->fm.count] =
        instrument->type == KILN_TYPE_MULTIPCM ? instrument->multipcm : plain;
}

static bool start(KilnVoice *voice, bool moves)
{
    State *state = voice->device->state;

    if (voice->index < state->fm.count)
        return kiln_opl_voices_start(voice, moves);
    if (voice->instrument_changed)
        load(state, voice);
    return kiln_sample_channel_start(&state->channels[voice->index - state->fm.count], voice,
                                     &traits, moves, 0);
}

static void play(State *state, KilnVoice *voice, uint32_t index)
{
    const KilnSampleChannel *channel = &state->channels[index];
    const KilnMultiPcm *own = &state->settings[index];
    const int32_t pitch = voice->pitch.raw ? channel->pitch : kiln_slot_pitch(channel->pitch);
    const int32_t control = (own->damp ? KILN_OPL4_DAMP : 0) |
                            (own->lfo_reset ? KILN_OPL4_LFO_RESET : 0) | (channel->position ^ 8);
    KilnDevice *device = voice->device;
    const bool keyed = voice->active && kiln_device_place(device, 0, channel->sample);
    uint8_t header[KILN_TONE_SIZE];

    if (channel->starts)
        set(device, KILN_OPL4_KEY + index, control);
    if (channel->starts && keyed)
        state->tones[index] =
            (uint16_t)(channel->sample +
                       (ram_size(device->options) ? KILN_OPL4_FIRST_RAM_TONE : 0));
    set(device, KILN_OPL4_FNUM + index, pitch << 1 | state->tones[index] >> 8);
    set(device, KILN_OPL4_OCTAVE + index,
        pitch >> 10 << 4 | (own->pseudo_reverb ? KILN_OPL4_REVERB : 0) | (pitch >> 7 & 7));
    if (channel->starts && keyed)
        kiln_device_write(device, KILN_OPL4_PORT + KILN_OPL4_TONE + index, state->tones[index]);
    kiln_tone_write(header, &(KilnSamplePlace){ 0 }, 0, own);
    for (uint32_t i = 0; KILN_TONE_SETTINGS + i < KILN_TONE_SIZE; i++) {
        const uint32_t address = KILN_OPL4_SETTINGS + i * KILN_OPL4_SLOTS + index;

        /* Loading a tone overwrites these with its own. */
        if (channel->starts)
            kiln_device_forget(device, KILN_OPL4_PORT + address);
        set(device, address, header[KILN_TONE_SETTINGS + i]);
    }
    set(device, KILN_OPL4_LEVEL + index, (MAX_VOLUME - channel->level) << 1 | own->level_direct);
    set(device, KILN_OPL4_KEY + index, control | (keyed ? KILN_OPL4_KEY_DOWN : 0));
}

static void tick(KilnDevice *device)
{
    State *state = device->state;

    kiln_opl_voices_tick(device);
    for (uint32_t i = 0; i < KILN_OPL4_SLOTS; i++) {
        KilnVoice *voice = &device->voices[state->fm.count + i];
        int32_t value = 0;

        kiln_sample_channel_tick(&state->channels[i], voice, &traits);
        for (size_t row = 0; voice->macros.count > 0 && settings[row].macro != NO_MACRO; row++)
            if (kiln_voice_take(voice, settings[row].macro, &value))
                ((uint8_t *)&state->settings[i])[settings[row].offset] =
                    (uint8_t)(value & settings[row].mask);
        /* A slot needs no writes before its first note. */
        if (voice->active || device->registers[KILN_OPL4_PORT + KILN_OPL4_KEY + i] >= 0)
            play(state, voice, i);
    }
}

static void effect(KilnVoice *voice, uint8_t code, uint8_t value)
{
    State *state = voice->device->state;
    const uint32_t index = voice->index - state->fm.count;

    if (code == KILN_OPL4_SET_FM_MIX || code == KILN_OPL4_SET_PCM_MIX)
        set(voice->device, KILN_OPL4_FM_MIX + code % 2U,
            FULL_MIX ^ ((value & 7) << 3 | (value >> 4 & 7)));
    else
        kiln_opl_voices_effect(voice, code, value);
    for (size_t row = 0; index < KILN_OPL4_SLOTS && row < G_N_ELEMENTS(settings); row++)
        if (settings[row].effect == code)
            ((uint8_t *)&state->settings[index])[settings[row].offset] = value & settings[row].mask;
}

static void update(KilnDevice *device, const KilnScore *before)
{
    State *state = device->state;

    kiln_opl_voices_update(device, before);
    for (uint32_t i = 0; i < KILN_OPL4_SLOTS; i++)
        if (kiln_sample_channel_update(&state->channels[i], device, before))
            state->chip.slots[i].phase = KILN_SLOT_OFF;
}

static KilnOpl4Board board_of(KilnDevice *device)
{
    const bool *muted = &device->muted[device->channel_count - KILN_OPL4_SLOTS];
    KilnOpl4Board board = { KILN_FM_SINK(device), kiln_sample_memory(device, 0) };

    for (uint32_t i = 0; i < KILN_OPL4_SLOTS; i++)
        board.muted |= (uint32_t)muted[i] << i;
    return board;
}

static void write(KilnDevice *device, uint32_t time, uint16_t address, uint8_t value)
{
    State *state = device->state;

    if (address < KILN_OPL4_PORT) {
        kiln_opl_driver_write(device, time, address, value);
        return;
    }

    const KilnOpl4Board board = board_of(device);

    kiln_opl_core_run(&state->fm.chip.core, board.sink, time);
    kiln_opl4_write(&state->chip, &board, time, (uint8_t)address, value);
}

static void end_block(KilnDevice *device, uint32_t length)
{
    const KilnOpl4Board board = board_of(device);

    kiln_opl_driver_end_block(device, length);
    kiln_opl4_end_block(&((State *)device->state)->chip, &board, length);
}

static void write_tones(const KilnMemoryLayout *layout, G_GNUC_UNUSED const KilnSong *song,
                        const KilnMemory *memory, uint8_t *bytes)
{
    uint8_t *headers = bytes + layout->first / KILN_OPL4_RAM * (size_t)KILN_OPL4_RAM;

    for (size_t i = 0; i < MIN(memory->count, layout->max_count); i++) {
        const KilnSamplePlace *place = kiln_memory_place(memory, (int32_t)i);

        if (place)
            kiln_tone_write(
                headers + i * KILN_TONE_SIZE, place,
                place->codec == KILN_CODEC_16_BIT ? 2 : place->codec == KILN_CODEC_12_BIT, NULL);
    }
}

static void choose_memory(KilnMemoryLayout *layout, const void *options)
{
    if (!ram_size(options))
        return;
    layout->size = KILN_OPL4_RAM + ram_size(options);
    layout->max_count = TONES - KILN_OPL4_FIRST_RAM_TONE;
    layout->first = KILN_OPL4_RAM + layout->max_count * (uint32_t)KILN_TONE_SIZE;
}

static const KilnMemoryLayout layout = {
    .instrument_type = KILN_TYPE_MULTIPCM,
    .codec = KILN_CODEC_8_BIT,
    .other_codecs = 1 << KILN_CODEC_12_BIT | 1 << KILN_CODEC_16_BIT,
    .size = ALL_MEMORY,
    .first = TONES * KILN_TONE_SIZE,
    .max_count = TONES,
    KILN_TONE_LAYOUT,
    .finish = write_tones,
};
static const KilnMemoryPlan plan = { { &layout, 1 }, choose_memory };

static const double clocks[] = { 33868800, KILN_NTSC * 8, KILN_PAL * 32 / 5 };

const KilnDriverClass kiln_opl4_driver = {
    KILN_OPL_DRIVER(State, clocks),
    .setup = setup,
    .reset = reset,
    .tick = tick,
    .effect = effect,
    .write = write,
    .end_block = end_block,
    .start = start,
    .update = update,
    .memory = &plan,
};
