/*
 * The Amiga's Paula: four voices that DMA feeds a word at a time, each of which can instead set the
 * volume or the period of the next. The machine's low-pass filters follow.
 */
#include "core/chip/sample/chip.h"

#include <math.h>

/* Registers are words, with the high byte first. They act when the low one is written. */
enum { DMA = 0x96, ATTACH = 0x9E, FIRST_VOICE = 0xA0 };
enum { LOCATION = 0, LENGTH = 4, PERIOD = 6, LEVEL = 8, VOICE_SIZE = 16 };
enum { SETS = 0x8000, DMA_MASTER = 0x200, ATTACH_PERIOD = 0x10 };
enum { LED = 0x1FE }; /* stands for the CIA's bit that switches the filter */

/* Memory begins with a wave for each voice, then a silent word that ends what does not loop. */
enum { VOICES = 4, WAVE_ROOM = 256, SILENCE = VOICES * WAVE_ROOM, FIRST_SAMPLE = SILENCE + 2 };
enum { LINE_CLOCKS = 228, SHORTEST_PERIOD = 8, DMA_STOP_CLOCKS = 6144, MAX_VOLUME = 64 };
enum { SET_FILTER = 0x10, ATTACH_TO_VOLUME, ATTACH_TO_PERIOD, SET_WAVE };

typedef struct {
    KilnClockOptions clock;
    int32_t separation, model, memory_bits;
    bool unlimited;
} Options;

/* With the period, the timer and the level of an engine voice. */
typedef struct {
    uint32_t address, words_left;
    uint64_t line; /* in which it last fetched */
    int8_t word[2], held;
    bool at_second, period_next;
    uint8_t volume;
} Voice;

typedef struct {
    KilnSampleState shared;
    KilnWave waves[VOICES];
    uint8_t restarts; /* by effect, a bit for each voice */

    Voice voices[VOICES];
    uint32_t dma, attached;
    KilnMixer unfiltered; /* only its steps are used */
    float poles[2][2];
} State;

static uint32_t word_at(const KilnDevice *device, uint32_t address, uint32_t words)
{
    return kiln_sample_get(device, address + 2 * words - 1, -1, 2 * words);
}

static void reload(KilnDevice *device, uint32_t index)
{
    const uint32_t base = FIRST_VOICE + index * VOICE_SIZE,
                   words = word_at(device, base + LENGTH, 1);
    Voice *voice = &((State *)device->state)->voices[index];

    voice->address = word_at(device, base + LOCATION, 2) & ~1U;
    voice->words_left = words ? words : 1 << 16;
}

/* DMA brings one word a line. A voice that wants more plays the last one again. */
static inline void fetch(KilnDevice *device, KilnRom rom, uint32_t index, uint32_t time)
{
    State *state = device->state;
    Voice *voice = &state->voices[index];
    const uint64_t line = (state->shared.elapsed + time) / LINE_CLOCKS + 1;

    if (line == voice->line && !((const Options *)device->options)->unlimited)
        return;
    voice->line = line;
    for (uint32_t i = 0; i < 2; i++, voice->address++)
        voice->word[i] =
            (int8_t)(voice->address < SILENCE ? state->waves[voice->address / WAVE_ROOM]
                                                        .levels[voice->address % WAVE_ROOM] ^
                                                    0x80
                                              : kiln_rom_byte(rom, voice->address));
    if (--voice->words_left == 0)
        reload(device, index);
}

static uint8_t to_volume(uint32_t word)
{
    return (uint8_t)MIN(word & 127, (uint32_t)MAX_VOLUME);
}

/* Voices 0 and 3 lean to the left. */
static void find_gains(const KilnDevice *device, uint32_t index, float gains[2])
{
    const int32_t separation = ((const Options *)device->options)->separation & 127;
    const int32_t lean = index % 3 == 0 ? separation : -separation;
    const int32_t volume = device->output.muted >> index & 1
                               ? 0
                               : ((const State *)device->state)->voices[index].volume;

    gains[0] = (float)(volume * (127 + lean)) / 128;
    gains[1] = (float)(volume * (127 - lean)) / 128;
}

static void modulate(State *state, uint32_t index)
{
    Voice *voice = &state->voices[index];
    const uint32_t word = (uint32_t)((uint8_t)voice->word[0] << 8 | (uint8_t)voice->word[1]);
    const bool volume = state->attached >> index & 1,
               period = state->attached >> index & ATTACH_PERIOD;

    voice->period_next = period && (!volume || !voice->period_next);
    if (index + 1 < VOICES && voice->period_next)
        state->shared.voices[index + 1].period = word;
    else if (index + 1 < VOICES)
        voice[1].volume = to_volume(word);
}

static bool is_running(const State *state, uint32_t index)
{
    return state->dma & DMA_MASTER && state->dma >> index & 1;
}

static bool modulates(const State *state, uint32_t index)
{
    return state->attached >> index & (ATTACH_PERIOD | 1);
}

static void run_voice(KilnDevice *device, const KilnOutput *output, uint32_t index, uint32_t from,
                      uint32_t until)
{
    State *state = device->state;
    KilnPcmVoice *timer = &state->shared.voices[index];
    Voice *voice = &state->voices[index];
    const KilnRom rom = kiln_sample_memory(device, 0);
    const uint32_t period = MAX(timer->period, (uint32_t)SHORTEST_PERIOD);
    const bool silent = modulates(state, index);
    float gains[2];

    find_gains(device, index, gains);
    kiln_output_set(output, &timer->level, from, (float)voice->held * gains[0],
                    (float)voice->held * gains[1]);
    if (!is_running(state, index))
        return;
    for (; timer->next < until; timer->next += period, voice->at_second ^= true) {
        if (!voice->at_second)
            fetch(device, rom, index, timer->next);
        if (silent && !voice->at_second)
            modulate(state, index);
        if (silent)
            continue;
        voice->held = voice->word[voice->at_second];
        kiln_output_set(output, &timer->level, timer->next, (float)voice->held * gains[0],
                        (float)voice->held * gains[1]);
    }
}

/* Moves on by whole words, at no cost. */
static void skip_voice(KilnDevice *device, uint32_t index, uint32_t until)
{
    State *state = device->state;
    KilnPcmVoice *timer = &state->shared.voices[index];
    Voice *voice = &state->voices[index];
    const uint32_t shortest =
        ((const Options *)device->options)->unlimited ? 2 * SHORTEST_PERIOD : LINE_CLOCKS;
    uint32_t words = kiln_timer_skip(&timer->next, MAX(2 * timer->period, shortest), until);

    if (words >= voice->words_left) {
        words -= voice->words_left;
        reload(device, index);
        words %= voice->words_left;
    }
    voice->address += 2 * words;
    voice->words_left -= words;
}

/* Voices run side by side only as far as the next word of one that modulates. */
static void run(KilnDevice *device, uint32_t from, uint32_t until)
{
    State *state = device->state;
    KilnOutput output = device->output;

    output.mixer = &state->unfiltered;
    for (uint32_t i = 0; output.skipping && i < VOICES; i++)
        if (is_running(state, i))
            skip_voice(device, i, until);
    while (from < until && !output.skipping) {
        uint32_t end = until;

        for (uint32_t i = 0; i < VOICES; i++)
            if (modulates(state, i) && is_running(state, i))
                end = MIN(end, MAX(state->shared.voices[i].next, from) + 1);
        for (uint32_t i = VOICES; i-- > 0;)
            run_voice(device, &output, i, from, end);
        from = end;
    }
}

/* Two like poles. Filtering the changes of level is the same as filtering the level. */
static void mix(KilnDevice *device, uint32_t frames)
{
    /* Furnace's corners in hertz: by the model, without and with the LED's filter. */
    static const double corners[2][2] = { { 18000, 8000 }, { 44100, 12000 } };
    State *state = device->state;
    KilnMixer *mixer = device->output.mixer;
    const double corner = corners[((const Options *)device->options)->model != 0]
                                 [state->shared.registers[LED + 1] != 0];
    const float kept = (float)pow(1 - sin(G_PI / 2 * corner / 44100), 44100.0 / mixer->rate);
    float poles[2][2];

    memcpy(poles, state->poles, sizeof poles);
    for (uint32_t i = 0; i < frames; i++) {
#pragma GCC unroll 2
        for (size_t side = 0; side < 2; side++) {
            /* The least bit more keeps the poles out of the denormal numbers, which are slow. */
            poles[side][0] =
                poles[side][0] * kept + (state->unfiltered.steps[side][i] + 1e-20F) * (1 - kept);
            poles[side][1] = poles[side][1] * kept + poles[side][0] * (1 - kept);
            mixer->steps[side][i] += poles[side][1];
        }
    }
    memcpy(state->poles, poles, sizeof poles);
    for (size_t side = 0; side < 2; side++) {
        float *steps = state->unfiltered.steps[side];

        memmove(steps, steps + frames, KILN_MIXER_TAIL * sizeof *steps);
        memset(steps + KILN_MIXER_TAIL, 0, frames * sizeof *steps);
    }
}

static uint32_t set_or_clear(uint32_t bits, uint32_t word)
{
    return word & SETS ? bits | word : bits & ~word;
}

static void decode(KilnDevice *device, uint32_t address, G_GNUC_UNUSED uint8_t value,
                   G_GNUC_UNUSED uint8_t before)
{
    State *state = device->state;

    if (address % 2 == 0 || address >= KILN_REGISTERS)
        return;

    const uint32_t word = word_at(device, --address, 1);

    for (uint32_t i = 0; i < VOICES; i++) {
        if (address == FIRST_VOICE + i * VOICE_SIZE + PERIOD)
            state->shared.voices[i].period = word;
        if (address == FIRST_VOICE + i * VOICE_SIZE + LEVEL)
            state->voices[i].volume = to_volume(word);
        if (address == DMA && !is_running(state, i)) {
            reload(device, i);
            state->voices[i].at_second = false;
            state->shared.voices[i].next = state->shared.time;
        }
    }
    if (address == DMA)
        state->dma = set_or_clear(state->dma, word);
    if (address == ATTACH)
        state->attached = set_or_clear(state->attached, word);
}

static void write_word(KilnDevice *device, uint32_t address, uint32_t word)
{
    kiln_device_write(device, address, (uint8_t)(word >> 8));
    kiln_device_write(device, address + 1, (uint8_t)word);
}

static void write_range(const KilnVoice *voice, uint32_t start, uint32_t size)
{
    const uint32_t base = FIRST_VOICE + voice->index * VOICE_SIZE;

    start = size < 2 ? SILENCE : start;
    write_word(voice->device, base + LOCATION, start >> 16);
    write_word(voice->device, base + LOCATION + 2, start);
    write_word(voice->device, base + LENGTH, MAX(size / 2, 1U));
}

/* True if there is something to play. */
static bool write_start(const KilnVoice *voice, const KilnSampleChannel *channel)
{
    const KilnSamplePlace *place = kiln_sample_place(voice);
    const uint32_t skipped = place ? kiln_sample_offset(voice, place) & ~1U : 0;

    if (channel->plays_wave)
        write_range(voice, voice->index * WAVE_ROOM, (uint32_t)kiln_sample_wave(voice)->width);
    else if (place)
        write_range(voice, place->start + skipped, place->size - skipped);
    return channel->plays_wave || place;
}

/* All voices stop and start together. Once one has started, it is told where to go on. */
static void finish(KilnDevice *device)
{
    State *state = device->state;
    const KilnSampleChannel *channels = state->shared.channels;
    uint32_t stopping = state->restarts, starting = 0;

    for (uint32_t i = 0; i < VOICES; i++)
        stopping |= (uint32_t)(channels[i].starts || channels[i].stops) << i;
    if (stopping) {
        write_word(device, DMA, stopping);
        kiln_device_wait(device, DMA_STOP_CLOCKS);
    }
    for (uint32_t i = 0; i < VOICES; i++) {
        if (channels[i].retuned)
            write_word(device, FIRST_VOICE + i * VOICE_SIZE + PERIOD, (uint32_t)channels[i].pitch);
        if (channels[i].remixed || channels[i].starts)
            write_word(device, FIRST_VOICE + i * VOICE_SIZE + LEVEL, (uint32_t)channels[i].level);
        if (stopping >> i & 1 && device->voices[i].active)
            starting |= (uint32_t)write_start(&device->voices[i], &channels[i]) << i;
    }
    if (starting)
        write_word(device, DMA, SETS | starting);
    for (uint32_t i = 0; i < VOICES; i++) {
        const KilnSamplePlace *place = kiln_sample_place(&device->voices[i]);

        if (starting >> i & 1 && place)
            write_range(&device->voices[i], place->start + place->loop_start,
                        place->loop_end - place->loop_start);
    }
    state->restarts = 0;
}

static void effect(KilnVoice *voice, uint8_t code, uint8_t value)
{
    State *state = voice->device->state;
    const uint32_t bit = (code == ATTACH_TO_PERIOD ? ATTACH_PERIOD : 1U) << voice->index;

    if (code == SET_FILTER) {
        write_word(voice->device, LED, value != 0);
    } else if (code != SET_WAVE) {
        write_word(voice->device, ATTACH, (value ? SETS : 0) | bit);
    } else if (kiln_sample_channel(voice)->plays_wave) {
        kiln_sample_choose_wave(voice, value);
        state->restarts |= (uint8_t)bit;
    }
}

static void begin(KilnDevice *device)
{
    write_word(device, DMA, SETS | DMA_MASTER);
}

static void adjust_memory(KilnMemoryLayout *layout, const void *options)
{
    layout->size = 1U << CLAMP(((const Options *)options)->memory_bits, 18, 21);
}

static const KilnMemoryLayout layout = {
    .instrument_type = KILN_TYPE_SAMPLE,
    .codec = KILN_CODEC_8_BIT,
    .first = FIRST_SAMPLE,
    .alignment = 2,
    .max_size = 2 * 0xFFFF,
    .ends_at_loop = true,
    .loop_start_unit = 2,
    .loop_end_unit = 2,
};
static const KilnMemoryPlan plan = { { &layout, 1 }, .adjust = adjust_memory };

static const double clocks[] = { KILN_NTSC, KILN_PAL * 4 / 5 };
static const KilnChoice clock_names[] = { { 0, "3.58 MHz (NTSC)" },
                                          { 1, "3.55 MHz (PAL)" },
                                          { 0 } };
static const KilnChoice models[] = { { 0, "Amiga 500" }, { 1, "Amiga 1200" }, { 0 } };
static const KilnChoice memories[] = {
    { 18, "256 KiB" }, { 19, "512 KiB" }, { 20, "1 MiB" }, { 21, "2 MiB" }, { 0 },
};
static const KilnField options[] = {
    KILN_CLOCK_CHOICE(Options, clock_names),
    KILN_CUSTOM_CLOCK(Options),
    { "chipType", N_("Model"), KILN_FIELD(Options, model), .max = 1, .choices = models },
    { "stereoSep", N_("Stereo separation"), KILN_FIELD(Options, separation), .max = 127 },
    { "chipMem", N_("Memory"), KILN_FIELD(Options, memory_bits), 18, 21, 21, .choices = memories },
    { "bypassLimits", N_("No limit to the pitch"), KILN_FIELD(Options, unlimited), .max = 1 },
};

static const KilnSampleDriver driver = {
    { KILN_SAMPLE_DRIVER(Options, State, clocks, plan), .effect = effect, .mix = mix },
    { .divider = 1, .gain = 1, .stereo = true },
    .traits = { { KILN_SAMPLE_VOICE | KILN_KEY_UP_ENDS_ARPEGGIO | KILN_ARPEGGIO_BEATS_SLIDES |
                      KILN_ONCE_KEPT_LEVEL,
                  .max_volume = MAX_VOLUME, .raw_bits = 12 },
                KILN_TYPE_SAMPLE,
                KILN_OFFSET_WAITS | KILN_OFFSET_STAYS,
                KILN_SCALE_PERIOD,
                16,
                0,
                4095 },
    offsetof(State, waves),
    255,
    .begin = begin,
    .finish = finish,
    .decode = decode,
    .run = run,
};

static const KilnEffect effects[] = {
    KILN_LATE_EFFECT(SET_FILTER, N_("Filter"), N_("on")),
    KILN_LATE_EFFECT(ATTACH_TO_VOLUME, N_("Modulate the next channel’s volume"), N_("on")),
    KILN_LATE_EFFECT(ATTACH_TO_PERIOD, N_("Modulate the next channel’s period"), N_("on")),
    KILN_LATE_EFFECT(SET_WAVE, N_("Wave"), N_("wavetable")),
};
static const KilnChannelGroup channels[] = { KILN_SAMPLE_CHANNELS(VOICES, KILN_TYPE_SAMPLE,
                                                                  MAX_VOLUME) };

const KilnChipInfo kiln_chip_amiga = {
    0x81,
    "Amiga",
    KILN_TABLE(channels),
    KILN_TABLE(effects),
    KILN_TABLE(options),
    &driver.base,
    "The pulse-width modulation by which Paula sets a volume, and its interrupts.",
};
