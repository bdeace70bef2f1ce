/* The Nintendo DS: sixteen voices with timers. Six can be pulses instead, and two noise. */
#include "core/chip/sample/chip.h"

/* LOOP and LENGTH count words of four bytes; the length begins at the loop. */
enum { LEVEL, DIVISOR, PAN, CONTROL, SOURCE, TIMER = 8, LOOP = 10, LENGTH = 12, VOICE_SIZE = 16 };
enum { MASTER_LEVEL = 0x100, MASTER_CONTROL, SOUNDING = 0x80 };
enum { BUSY = 0x80, MODE_SHIFT = 5, LOOPS = 0x08, ONCE = 0x10, DUTY = 7 };
enum { PCM_8, PCM_16, ADPCM, TONE };
enum { VOICES = 16, FIRST_PULSE = 8, FIRST_NOISE = 14, WORD = 4, TIMER_RANGE = 1 << 16 };
enum { PULSE_STEPS = 8, NOISE_LENGTH = 0x7FFF, SHORTEST_PERIOD = 32, MAX_VOLUME = 127 };
enum { SAMPLE_CONSTANT = 32, TONE_CONSTANT = 8, SET_DUTY = 0x12, SET_MASTER = 0x1F };

typedef struct {
    KilnClockOptions clock;
    int32_t model;
} Options;

typedef struct {
    KilnSampleState shared;
    bool tones[VOICES];
    uint8_t duties[VOICES];
} State;

static const struct {
    uint8_t codec, frames_in_word, header;
    KilnFrameFormat format;
} modes[] = {
    [PCM_8] = { KILN_CODEC_8_BIT, 4, 0, KILN_FRAMES_SIGNED },
    [PCM_16] = { KILN_CODEC_16_BIT, 2, 0, KILN_FRAMES_LOW_FIRST },
    [ADPCM] = { KILN_CODEC_IMA, 8, 1, KILN_FRAMES_ADPCM },
};

/* A pulse is eight steps of this, from its duty on. The last duty is always low. */
static KilnRom rom_of(const KilnDevice *device, uint32_t index)
{
    static const uint8_t edge[] = { 0, 0, 0, 0, 0, 0, 0, 0, 255, 255, 255, 255, 255, 255, 255 };
    const uint8_t control = kiln_sample_state(device)->registers[index * VOICE_SIZE + CONTROL];

    return (control >> MODE_SHIFT & 3) == TONE
               ? (KilnRom){ edge + ((control + 1) & DUTY), PULSE_STEPS }
               : kiln_sample_memory(device, 0);
}

static int32_t step_noise(KilnAdpcm *state, G_GNUC_UNUSED int32_t code)
{
    const bool low = state->step & 1;

    state->step = state->step >> 1 ^ (low ? 0x6000 : 0);
    return low ? -INT16_MAX : INT16_MAX;
}

static KilnReader reader_of(const KilnDevice *device, uint32_t index, uint8_t control)
{
    const uint32_t base = index * VOICE_SIZE, mode = control >> MODE_SHIFT & 3;

    if (mode == TONE && index >= FIRST_NOISE)
        return kiln_reader_noise(step_noise, 0x7FFF, NOISE_LENGTH);
    if (mode == TONE)
        return kiln_reader_cycle(KILN_FRAMES_UNSIGNED, index >= FIRST_PULSE ? PULSE_STEPS : 0);

    const KilnRom rom = kiln_sample_memory(device, 0);
    const uint32_t source = kiln_sample_get(device, base + SOURCE, 1, 4) & 0x7FFFFFC;
    const int32_t loop = (int32_t)kiln_sample_get(device, base + LOOP, 1, 2) - modes[mode].header;
    const int32_t length = (int32_t)(kiln_sample_get(device, base + LENGTH, 1, 3) % (1 << 22));
    const int32_t end = (loop + length) * modes[mode].frames_in_word;

    return (KilnReader){
        modes[mode].format,
        source + WORD * modes[mode].header,
        0,
        end,
        (control & (LOOPS | ONCE)) == LOOPS ? KILN_ROUND : KILN_ONCE,
        MAX(loop, 0) * modes[mode].frames_in_word,
        end,
        .flip = mode == ADPCM,
        kiln_ima_step,
        { (int16_t)(kiln_rom_byte(rom, source + 1) << 8 | kiln_rom_byte(rom, source)),
          MIN(kiln_rom_byte(rom, source + 2), 88) },
    };
}

static void follow_registers(KilnDevice *device, uint32_t index)
{
    static const float divisors[] = { 1, 2, 4, 16 };
    KilnSampleState *state = device->state;
    const uint32_t base = index * VOICE_SIZE;
    const int32_t pan = state->registers[base + PAN] & 127, right = pan == 127 ? 128 : pan;
    const int32_t master = state->registers[MASTER_CONTROL] & SOUNDING
                               ? state->registers[MASTER_LEVEL] & MAX_VOLUME
                               : 0;
    const float gain = (float)(master * (state->registers[base + LEVEL] & MAX_VOLUME)) /
                       (divisors[state->registers[base + DIVISOR] & 3] * (1 << 21));
    const uint32_t period = TIMER_RANGE - kiln_sample_get(device, base + TIMER, 1, 2);

    state->voices[index].left = gain * (float)(128 - right);
    state->voices[index].right = gain * (float)right;
    state->voices[index].period = MAX(period, (uint32_t)SHORTEST_PERIOD);
}

static void decode(KilnDevice *device, uint32_t address, uint8_t value, uint8_t before)
{
    const uint32_t index = address / VOICE_SIZE;

    for (uint32_t i = 0; i < VOICES; i++)
        if (i == index || index >= VOICES)
            follow_registers(device, i);
    if (index >= VOICES || address % VOICE_SIZE != CONTROL)
        return;
    if (!(value & BUSY))
        kiln_sample_state(device)->voices[index].reader.playing = false;
    else if (!(before & BUSY))
        kiln_sample_trigger(device, index, reader_of(device, index, value));
}

/* ADPCM can start only at its header. */
static void start_sample(KilnVoice *voice, const KilnSamplePlace *place)
{
    const uint32_t base = voice->index * VOICE_SIZE;
    const bool loops = kiln_place_loops(place);
    uint32_t mode = ADPCM;

    while (mode > 0 && modes[mode].codec != place->codec)
        mode--;

    const uint32_t unit = modes[mode].frames_in_word;
    const uint32_t end = (loops ? place->loop_end : place->frames) / unit;
    const uint32_t skipped = mode == ADPCM ? 0 : MIN(kiln_sample_offset(voice, place) / unit, end);
    const uint32_t loop = MIN(MAX(place->loop_start / unit, skipped) - skipped, 0xFFFEU);

    kiln_sample_set(voice->device, base + SOURCE, 1, 4, place->start + WORD * skipped);
    kiln_sample_set(voice->device, base + LOOP, 1, 2, loop + modes[mode].header);
    kiln_sample_set(voice->device, base + LENGTH, 1, 3, end - skipped - loop);
    kiln_device_set(voice->device, base + CONTROL,
                    (int32_t)(BUSY | mode << MODE_SHIFT) | (loops ? LOOPS : ONCE));
}

static void play(KilnVoice *voice, KilnSampleChannel *channel)
{
    KilnDevice *device = voice->device;
    State *state = device->state;
    const KilnSamplePlace *place = kiln_sample_place(voice);
    const uint32_t base = voice->index * VOICE_SIZE;
    int32_t duty = 0;

    if (kiln_voice_take(voice, KILN_MACRO_DUTY, &duty))
        state->duties[voice->index] = duty & DUTY;
    kiln_device_set(device, base + LEVEL, channel->level);
    kiln_device_set(device, base + PAN, channel->position);
    if (channel->starts || channel->stops)
        kiln_device_set(device, base + CONTROL, 0);
    if (channel->retuned)
        kiln_sample_set(device, base + TIMER, 1, 2, (uint32_t)(TIMER_RANGE - channel->pitch));
    if (state->tones[voice->index] && voice->active)
        kiln_device_set(device, base + CONTROL,
                        BUSY | TONE << MODE_SHIFT | LOOPS | state->duties[voice->index]);
    else if (channel->starts && place)
        start_sample(voice, place);
}

static void note(KilnVoice *voice, KilnSampleChannel *channel)
{
    const bool tone = voice->index >= FIRST_PULSE && !channel->plain &&
                      !kiln_voice_instrument(voice)->sampling.use_sample;

    ((State *)voice->device->state)->tones[voice->index] = tone;
    /* With non-linear pitch, Furnace keeps the samples' constant. */
    voice->scale = kiln_period_scale(voice->device->clock,
                                     tone && kiln_device_compat(voice->device)->linear_pitch ==
                                                 KILN_PITCH_LINEAR
                                         ? TONE_CONSTANT
                                         : SAMPLE_CONSTANT);
    if (tone) {
        channel->sample = -1;
        channel->ratio = 1;
        voice->transposition = 0;
    }
}

static void effect(KilnVoice *voice, uint8_t code, uint8_t value)
{
    if (code == SET_DUTY)
        ((State *)voice->device->state)->duties[voice->index] = value & DUTY;
    else
        kiln_device_set(voice->device, MASTER_LEVEL, value & MAX_VOLUME);
}

static void begin(KilnDevice *device)
{
    kiln_sample_set(device, MASTER_LEVEL, 1, 2, SOUNDING << 8 | MAX_VOLUME);
}

static void adjust_memory(KilnMemoryLayout *layout, const void *options)
{
    layout->size = ((const Options *)options)->model ? 1 << 24 : 1 << 22;
}

static const KilnMemoryLayout layout = {
    .instrument_type = KILN_TYPE_NDS,
    .codec = KILN_CODEC_8_BIT,
    .other_codecs = 1 << KILN_CODEC_16_BIT | 1 << KILN_CODEC_IMA,
    .alignment = WORD,
    .max_size = (1 << 24) - WORD,
    .loop_start_unit = WORD,
    .loop_end_unit = WORD,
};
static const KilnMemoryPlan plan = { { &layout, 1 }, .adjust = adjust_memory };

static const double clocks[] = { 33513982 };
static const KilnChoice models[] = { { 0, "DS (4 MiB)" }, { 1, "DSi (16 MiB)" }, { 0 } };
static const KilnField options[] = {
    KILN_CUSTOM_CLOCK(Options),
    { "chipType", N_("Model"), KILN_FIELD(Options, model), .max = 1, .choices = models },
};

static const KilnSampleDriver driver = {
    { KILN_SAMPLE_DRIVER(Options, State, clocks, plan), .effect = effect },
    .setup = { .divider = 2, .gain = 1, .stereo = true },
    .mode = KILN_PCM_TIMED,
    .traits = {
        .voice = { KILN_SAMPLE_VOICE | KILN_LEGATO_DROPS_OCTAVE, .max_volume = MAX_VOLUME,
                   .raw_bits = 16 },
        .type = KILN_TYPE_NDS,
        .scale = KILN_SCALE_PERIOD,
        .constant = SAMPLE_CONSTANT,
        .min_pitch = 1,
        .max_pitch = TIMER_RANGE,
        .pan = KILN_PAN_POSITION,
        .max_pan = 127,
    },
    .play = play,
    .begin = begin,
    .note = note,
    .decode = decode,
    .rom = rom_of,
};

static const KilnEffect effects[] = {
    KILN_CHIP_EFFECT(SET_DUTY, N_("Duty cycle"), N_("duty")),
    { SET_MASTER, KILN_EFFECT_VOLUME, .name = N_("Master volume"), N_("volume") },
};

static const KilnChannelGroup channels[] = {
    KILN_SAMPLE_CHANNELS(FIRST_PULSE, KILN_TYPE_NDS, MAX_VOLUME),
    { N_("Channel"), KILN_CHANNEL_PULSE, 6, FIRST_PULSE + 1, KILN_TYPE_NDS, MAX_VOLUME, true },
    { N_("Channel"), KILN_CHANNEL_NOISE, 2, FIRST_NOISE + 1, KILN_TYPE_NDS, MAX_VOLUME, true },
};

const KilnChipInfo kiln_chip_nds = {
    0xD6,
    "Nintendo DS",
    KILN_TABLE(channels),
    KILN_TABLE(effects),
    KILN_TABLE(options),
    &driver.base,
    "Sound capture, the 10-bit output, and frames faster than 524 kHz.",
};
