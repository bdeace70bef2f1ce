/*
 * Namco's C140 and C219: interpolating voices whose addresses count words within a bank. A word is
 * one frame of the C140 and two of the C219, which also has noise and a bank for each four voices.
 */
#include "core/chip/sample/chip.h"
#include "core/dsp/bits.h"

/* Numbers of two bytes have the high one first, and are named here by the low one. */
enum { RIGHT, LEFT, STEP = 3, BANK, CONTROL, START = 7, END = 9, LOOP = 11, VOICE_SIZE = 16 };
enum { KEY = 0x80, LOOPS = 0x10, C140_COMPANDED = 8 };
enum { C219_COMPANDED = 1, NOISE = 4, SURROUND = 8, INVERTED = 0x40 };
enum { C140_VOICES = 24, C219_VOICES = 16, BANK_SIZE = 1 << 17, GROUP = 4, NOISE_LENGTH = 0x7FFF };
enum { SET_NOISE = 0x11, SET_INVERSION };

typedef struct {
    KilnClockOptions clock;
    int32_t board; /* how the bank's bits are wired */
} Options;

typedef struct {
    KilnSampleState shared;
    uint8_t modes[C219_VOICES], modes_sent[C219_VOICES]; /* NOISE, SURROUND and INVERTED */
} State;

static bool is_c219(const KilnDevice *device)
{
    return device->channel_count == C219_VOICES;
}

static uint32_t bank_address(const KilnDevice *device, uint32_t index)
{
    return is_c219(device) ? 0x1F1 + 2 * ((index / GROUP + 3) % 4) : index * VOICE_SIZE + BANK;
}

/* How far up the board has the bank's bits above the lowest three. */
static uint32_t bank_gap(const KilnDevice *device)
{
    const int32_t board = ((const Options *)device->options)->board;

    return is_c219(device) ? 0 : board == 0 ? 2 : board == 1;
}

static int32_t step_noise(KilnAdpcm *state, G_GNUC_UNUSED int32_t code)
{
    state->step = state->step >> 1 ^ (state->step & 1 ? 0xFFF6 : 0);
    return kiln_sign_extend(state->step, 16);
}

/* It plays the word at the end, and comes round to the one after the loop's. */
static void key_on(KilnDevice *device, uint32_t index, uint8_t control)
{
    const uint32_t base = index * VOICE_SIZE, unit = is_c219(device) ? 2 : 1;
    const uint32_t wired = kiln_sample_get(device, bank_address(device, index), 1, 1);
    const int32_t end = (int32_t)(unit * (kiln_sample_get(device, base + END, -1, 2) + 1));
    KilnReader reader = {
        control & C140_COMPANDED ? KILN_FRAMES_C140 : KILN_FRAMES_LOW_FIRST,
        ((wired & 7) | (wired >> bank_gap(device) & ~7U)) * BANK_SIZE,
        (int32_t)(unit * kiln_sample_get(device, base + START, -1, 2)),
        end,
        control & LOOPS ? KILN_ROUND : KILN_ONCE,
        (int32_t)(unit * (kiln_sample_get(device, base + LOOP, -1, 2) + 1)),
        end,
        .flip = unit - 1,
    };

    if (is_c219(device))
        reader.format = control & C219_COMPANDED ? KILN_FRAMES_C219 : KILN_FRAMES_SIGNED;
    if (is_c219(device) && control & NOISE)
        reader = kiln_reader_noise(step_noise, 0x1234 + (int32_t)index, NOISE_LENGTH);
    kiln_sample_trigger(device, index, reader);
}

static void decode(KilnDevice *device, uint32_t address, uint8_t value,
                   G_GNUC_UNUSED uint8_t before)
{
    KilnSampleState *state = device->state;
    const uint32_t index = address / VOICE_SIZE, base = index * VOICE_SIZE;

    if (index >= device->channel_count)
        return;

    const int32_t modes = is_c219(device) ? state->registers[base + CONTROL] : 0;
    const float gain = (modes & INVERTED ? -1.0F : 1.0F) / 1024;
    KilnPcmVoice *voice = &state->voices[index];

    voice->left = (float)state->registers[base + LEFT] * (modes & SURROUND ? -gain : gain);
    voice->right = (float)state->registers[base + RIGHT] * gain;
    voice->step = kiln_sample_get(device, base + STEP, -1, 2);
    if (address == base + CONTROL && value & KEY)
        key_on(device, index, value);
    else if (address == base + CONTROL)
        voice->reader.playing = false;
}

/* On the C219, a change of bank ends the other notes that share it. */
static void set_bank(KilnVoice *voice, uint32_t bank)
{
    KilnDevice *device = voice->device;
    const int32_t wired = (int32_t)((bank & 7) | (bank & ~7U) << bank_gap(device));

    if (!kiln_device_set(device, bank_address(device, voice->index), wired) || !is_c219(device))
        return;
    for (uint32_t i = voice->index / GROUP * GROUP; i / GROUP == voice->index / GROUP; i++)
        if (i != voice->index && !kiln_sample_state(device)->channels[i].starts)
            kiln_device_write(device, i * VOICE_SIZE + CONTROL, 0);
}

static void set_addresses(KilnVoice *voice, const KilnSamplePlace *place)
{
    const uint32_t base = voice->index * VOICE_SIZE, start = place->start % BANK_SIZE / 2;
    const uint32_t unit = is_c219(voice->device) ? 2 : 1, lead = 2 - unit;
    const uint32_t end =
        kiln_place_loops(place) ? place->loop_end / unit + lead : MAX(place->frames / unit, 1U) - 1;

    set_bank(voice, place->start / BANK_SIZE);
    /* Furnace halves the offset on both chips. */
    kiln_sample_set(voice->device, base + START, -1, 2,
                    start + kiln_sample_offset(voice, place) / 2);
    kiln_sample_set(voice->device, base + END, -1, 2, start + end);
    kiln_sample_set(voice->device, base + LOOP, -1, 2, start + place->loop_start / unit + lead);
}

/* Whether they have changed. */
static bool take_modes(KilnVoice *voice)
{
    State *state = voice->device->state;
    uint8_t *modes = &state->modes[voice->index];
    const uint8_t sent = state->modes_sent[voice->index];
    int32_t value = 0;

    if (kiln_voice_take(voice, KILN_MACRO_DUTY, &value))
        *modes = (value & 1 ? NOISE : 0) | (value & 2 ? INVERTED : 0) | (value & 4 ? SURROUND : 0);
    state->modes_sent[voice->index] = *modes;
    return *modes != sent;
}

static void play(KilnVoice *voice, KilnSampleChannel *channel)
{
    KilnDevice *device = voice->device;
    State *state = device->state;
    const KilnSamplePlace *place = kiln_sample_place(voice);
    const uint32_t base = voice->index * VOICE_SIZE;
    const bool changed = is_c219(device) && take_modes(voice);
    int32_t control = is_c219(device) ? state->modes[voice->index] : 0;

    kiln_device_set(device, base + LEFT,
                    kiln_sample_channel_side(channel, &state->shared.traits, 0));
    kiln_device_set(device, base + RIGHT,
                    kiln_sample_channel_side(channel, &state->shared.traits, 1));
    if (channel->retuned)
        kiln_sample_set(device, base + STEP, -1, 2, (uint32_t)channel->pitch);
    if (channel->starts && place)
        set_addresses(voice, place);
    if (control & NOISE || (place && kiln_place_loops(place)))
        control |= LOOPS;
    if (place && place->codec == KILN_CODEC_MU_LAW)
        control |= C140_COMPANDED;
    if (place && place->codec == KILN_CODEC_C219)
        control |= C219_COMPANDED;
    if (channel->starts || channel->stops || changed)
        kiln_device_write(device, base + CONTROL,
                          control | (voice->active && (place || control & NOISE) ? KEY : 0));
}

static void effect(KilnVoice *voice, uint8_t code, uint8_t value)
{
    uint8_t *modes = &((State *)voice->device->state)->modes[voice->index];

    if (code == SET_NOISE)
        *modes = (uint8_t)((*modes & ~NOISE) | (value ? NOISE : 0));
    else
        *modes =
            (uint8_t)((*modes & NOISE) | (value >> 4 ? SURROUND : 0) | (value & 15 ? INVERTED : 0));
}

static uint32_t measure_words(G_GNUC_UNUSED const KilnSample *sample, const KilnSamplePlace *place)
{
    return 2 * (place->frames + 2);
}

/* A companded frame has a word of its own, with µ-law's mantissa and exponent swapped. */
static void store_words(const KilnSample *sample, const KilnSamplePlace *place, uint8_t *room)
{
    KilnSamplePlace bytes = *place;

    bytes.room /= place->codec == KILN_CODEC_MU_LAW ? 2 : 1;
    kiln_memory_store(sample, &bytes, room);
    for (size_t i = place->room / 2; i-- > 0;) {
        const int32_t code = (uint8_t)~room[i], mantissa = (code & 0x80 ? ~code : code) & 15;

        if (place->codec == KILN_CODEC_MU_LAW)
            room[2 * i + 1] = (uint8_t)((code & 0x80) | mantissa << 3 | (code >> 4 & 7));
        room[2 * i] &= place->codec == KILN_CODEC_MU_LAW ? 0 : 0xF0;
    }
}

static void adjust_memory(KilnMemoryLayout *layout, const void *options)
{
    const int32_t board = ((const Options *)options)->board;

    layout->size = board == 0 || board == 1 ? 1U << (21 + board) : layout->size;
}

/* VGM has half the sample rate for a clock, the board at 0x96, and a C140 word's high byte. */
static void begin_vgm(KilnVgmPort *port)
{
    const KilnDevice *device = port->device;
    const KilnRom rom = kiln_sample_memory(device, 0);

    port->clock = (uint32_t)device->clock_rate / 2;
    port->header[0x96] = is_c219(device) ? 2 : bank_gap(device) == 1;
    if (is_c219(device)) {
        kiln_sample_vgm_rom(port, 0x8D);
        return;
    }

    uint8_t *high = g_malloc(rom.size / 2);

    for (size_t i = 0; i < rom.size / 2; i++)
        high[i] = rom.bytes[2 * i + 1];
    kiln_vgm_rom(port, 0x8D, MAX(rom.size / 2, 1U << 21), high, rom.size / 2);
    g_free(high);
}

static const KilnMemoryLayout c140_layout = {
    .instrument_type = KILN_TYPE_C140,
    .codec = KILN_CODEC_16_BIT,
    .other_codecs = 1 << KILN_CODEC_MU_LAW,
    .size = 1 << 24,
    .bank_size = BANK_SIZE,
    .ends_at_loop = true,
    .measure = measure_words,
    .store = store_words,
};
static const KilnMemoryLayout c219_layout = {
    .instrument_type = KILN_TYPE_C219,
    .codec = KILN_CODEC_8_BIT,
    .other_codecs = 1 << KILN_CODEC_C219,
    .size = 1 << 19,
    .alignment = 2,
    .bank_size = BANK_SIZE,
    .flip = 1,
    .tail = 4,
    .ends_at_loop = true,
    .loop_start_unit = 2,
    .loop_end_unit = 2,
};
static const KilnMemoryPlan c140_plan = { { &c140_layout, 1 }, .adjust = adjust_memory };
static const KilnMemoryPlan c219_plan = { { &c219_layout, 1 } };

static const double c140_clocks[] = { 8192000 }, c219_clocks[] = { 50113000 };
static const KilnChoice boards[] = {
    { 0, "Namco System 2 (2 MiB)" },
    { 1, "Namco System 21 (4 MiB)" },
    { 2, "16 MiB" },
    { 0 },
};
static const KilnField options[] = {
    KILN_CUSTOM_CLOCK(Options),
    { "bankType", N_("Memory"), KILN_FIELD(Options, board), .max = 2, .choices = boards },
};

#define DRIVER(clocks, plan, type, rate_divider)                                                   \
    {                                                                                              \
        { KILN_SAMPLE_DRIVER(Options, State, clocks, plan), .effect = effect },                    \
            { .divider = (rate_divider), .gain = 3, .stereo = true }, KILN_PCM_LINEAR,             \
            { { KILN_LEGATO_ADDS_ARPEGGIO | KILN_LEGATO_DROPS_OCTAVE | KILN_SLIDES_FROM_LEVEL,     \
                .max_volume = 255, .raw_bits = 16 },                                               \
              (type),                                                                              \
              .scale = KILN_SCALE_FREQUENCY,                                                       \
              (rate_divider)*KILN_PCM_ONE,                                                         \
              .max_pitch = 0xFFFF,                                                                 \
              .max_pan = 255 },                                                                    \
            .play = play, .decode = decode,                                                        \
    }

static const KilnSampleDriver c140 = DRIVER(c140_clocks, c140_plan, KILN_TYPE_C140, 192);
static const KilnSampleDriver c219 = DRIVER(c219_clocks, c219_plan, KILN_TYPE_C219, 1136);

static const KilnVgmChip vgm = { KILN_VGM_C140, .begin = begin_vgm };
static const KilnEffect effects[] = {
    KILN_LATE_EFFECT(SET_NOISE, N_("Noise"), N_("on")),
    KILN_LATE_EFFECT(SET_INVERSION, N_("Invert"), N_("left"), N_("both")),
};
static const KilnChannelGroup c140_channels[] = { KILN_SAMPLE_CHANNELS(C140_VOICES, KILN_TYPE_C140,
                                                                       255) };
static const KilnChannelGroup c219_channels[] = { KILN_SAMPLE_CHANNELS(C219_VOICES, KILN_TYPE_C219,
                                                                       255) };

const KilnChipInfo kiln_chip_c140 = {
    0xCE,       "Namco C140", KILN_TABLE(c140_channels), .options = KILN_TABLE(options),
    &c140.base, .vgm = &vgm,
};

const KilnChipInfo kiln_chip_c219 = {
    0xCF,
    "Namco C219",
    KILN_TABLE(c219_channels),
    KILN_TABLE(effects),
    { options, 1 },
    &c219.base,
    "Each voice has noise of its own, where the chip's voices share one generator.",
    &vgm,
};
