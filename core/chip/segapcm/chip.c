/* Sega's PCM chip: sixteen voices of 8-bit samples, which end on a page of 256 bytes. */
#include "core/chip/sample/chip.h"

#include <math.h>

enum { LEFT = 2, RIGHT, LOOP, LAST_PAGE = 6, STEP, VOICE_SIZE, ADDRESS = 0x84, CONTROL = 0x86 };
enum { STOPPED = 1, ONCE = 2, BANK_SHIFT = 3 };
enum { VOICES = 16, BANK_SIZE = 1 << 16, PAGE = 256, MAX_VOLUME = 127, SET_STEP = 0x20 };

typedef struct {
    KilnClockOptions clock;
    int32_t memory; /* 1 for the smaller */
    bool old_slides;
} Options;

typedef struct {
    KilnSampleState shared;
    bool step_chosen[VOICES]; /* by effect, on this tick */
} State;

static void decode(KilnDevice *device, uint32_t address, uint8_t value,
                   G_GNUC_UNUSED uint8_t before)
{
    KilnSampleState *state = device->state;
    const uint32_t index = address / VOICE_SIZE % VOICES, base = index * VOICE_SIZE;
    const int32_t end = (state->registers[base + LAST_PAGE] + 1) * PAGE;
    KilnPcmVoice *voice = &state->voices[index];

    voice->left = (float)(state->registers[base + LEFT] & MAX_VOLUME) / 256;
    voice->right = (float)(state->registers[base + RIGHT] & MAX_VOLUME) / 256;
    voice->step = state->registers[base + STEP] * (KILN_PCM_ONE / 256U);
    if (address == base + CONTROL && value & STOPPED)
        voice->reader.playing = false;
    else if (address == base + CONTROL && !voice->reader.playing)
        kiln_sample_trigger(
            device, index,
            (KilnReader){ KILN_FRAMES_UNSIGNED, (uint32_t)(value >> BANK_SHIFT) * BANK_SIZE,
                          (int32_t)kiln_sample_get(device, base + ADDRESS, 1, 2), end,
                          value & ONCE ? KILN_ONCE : KILN_RESTART,
                          (int32_t)kiln_sample_get(device, base + LOOP, 1, 2), end });
}

/* The pitch counts 128ths of a semitone whatever the song's pitch mode. */
static int32_t step_of(const KilnVoice *voice, const KilnSampleChannel *channel)
{
    const KilnDevice *device = voice->device;
    const KilnSample *sample = kiln_score_sample(device->score, channel->sample);
    const bool old = ((const Options *)device->options)->old_slides;
    const int32_t added = old ? voice->pitch.macro : 0;
    const int32_t units =
        old ? (kiln_voice_register(voice) - added) & ~1 : kiln_voice_register(voice);
    const double rate = channel->ratio * device->score->song->tuning *
                        exp2(CLAMP(units, -20000, 20000) / 1536.0 + 0.25);

    if (channel->legacy)
        return sample ? (int32_t)fmin(sample->legacy_rate * 255.0 / device->clock_rate, 255) : 0;
    return voice->pitch.raw ? kiln_voice_register(voice)
                            : (int32_t)fmin(rate * 255 / device->clock_rate + 0.5, 255) + added;
}

/* In older songs the volume and the pan each overwrite both sides, and no macro reaches them. */
static void set_sides(KilnVoice *voice, const KilnSampleChannel *channel)
{
    const bool set = voice->events & KILN_VOLUME_SET, panned = voice->events & KILN_PAN_SET;
    const bool stepped = voice->macros.runs[KILN_MACRO_VOLUME].stepped;
    const int32_t volume = voice->volume & MAX_VOLUME;
    const int32_t pans[] = { voice->pan_left / 2, voice->pan_right / 2 };

    for (uint32_t side = 0; side < 2; side++) {
        const uint32_t address = voice->index * VOICE_SIZE + LEFT + side;
        const int32_t level = set && !stepped && !panned ? volume : channel->level;

        if (kiln_device_compat(voice->device)->new_sega_pcm && (set || channel->remixed))
            kiln_device_set(voice->device, address, level * channel->sides[side] / MAX_VOLUME);
        else if (set || panned)
            kiln_device_set(voice->device, address, panned ? pans[side] : volume);
    }
}

static void play(KilnVoice *voice, KilnSampleChannel *channel)
{
    KilnDevice *device = voice->device;
    const KilnSamplePlace *place = kiln_sample_place(voice);
    const uint32_t base = voice->index * VOICE_SIZE;
    bool *chosen = &((State *)device->state)->step_chosen[voice->index];

    set_sides(voice, channel);
    if (channel->legacy ? channel->starts && !*chosen : channel->retuned)
        kiln_device_set(device, base + STEP, step_of(voice, channel));
    *chosen = false;
    if (channel->starts || channel->stops)
        kiln_device_write(device, base + CONTROL, STOPPED | ONCE);
    if (!channel->starts || !place)
        return;

    const uint32_t start = place->start + MIN(channel->offset, place->frames - 1);

    /* The chip counts in the address itself. */
    kiln_device_forget(device, base + ADDRESS);
    kiln_device_forget(device, base + ADDRESS + 1);
    kiln_sample_set(device, base + ADDRESS, 1, 2, start);
    kiln_sample_set(device, base + LOOP, 1, 2, place->start + place->loop_start);
    kiln_sample_set(device, base + LAST_PAGE, 1, 1, (place->start + place->size - 1) / PAGE);
    kiln_device_write(device, base + CONTROL,
                      (int32_t)(start / BANK_SIZE << BANK_SHIFT) |
                          (kiln_place_loops(place) ? 0 : ONCE));
}

static void effect(KilnVoice *voice, G_GNUC_UNUSED uint8_t code, uint8_t value)
{
    ((State *)voice->device->state)->step_chosen[voice->index] = true;
    kiln_device_set(voice->device, voice->index * VOICE_SIZE + STEP, value);
}

static void begin(KilnDevice *device)
{
    const bool coarse = ((const Options *)device->options)->old_slides ||
                        kiln_device_compat(device)->linear_pitch != KILN_PITCH_LINEAR;

    for (uint32_t i = 0; i < VOICES; i++) {
        kiln_device_write(device, i * VOICE_SIZE + CONTROL, STOPPED | ONCE);
        kiln_sample_set(device, i * VOICE_SIZE + LEFT, 1, 2, 0x0101 * MAX_VOLUME);
    }
    for (uint32_t i = 0; i < device->channel_count; i++)
        device->voices[i].scale.slide_factor = coarse ? 8 : 1;
}

static uint8_t to_unsigned(int8_t level)
{
    return (uint8_t)(level + 128);
}

static void store(const KilnSample *sample, const KilnSamplePlace *place, uint8_t *room)
{
    kiln_memory_store_as(sample, place, room, to_unsigned);
}

/* The header has half the clock, and at 0x3C the shift and the mask of the bank. */
static void begin_vgm(KilnVgmPort *port)
{
    port->clock /= 2;
    port->header[0x3C] = 16 - BANK_SHIFT;
    port->header[0x3E] = 0xF8;
    kiln_sample_vgm_rom(port, 0x80);
}

static void adjust_memory(KilnMemoryLayout *layout, const void *options)
{
    if (((const Options *)options)->memory == 1)
        layout->size = 1 << 19;
}

static const KilnMemoryLayout layout = {
    .instrument_type = KILN_TYPE_SEGAPCM,
    .codec = KILN_CODEC_8_BIT,
    .size = 1 << 21,
    .alignment = PAGE,
    .bank_size = BANK_SIZE,
    .aligns_end = true,
    .blank = 0x80,
    .max_size = BANK_SIZE - PAGE - 1,
    .ends_at_loop = true,
    .store = store,
};
static const KilnMemoryPlan plan = { { &layout, 1 }, .adjust = adjust_memory };

static const double clocks[] = { 8000000 };
static const KilnChoice memories[] = { { 0, "2 MiB" }, { 1, "512 KiB" }, { 0 } };
static const KilnField options[] = {
    KILN_CUSTOM_CLOCK(Options),
    { "oldSlides", N_("Coarse slides, as in older songs"), KILN_FIELD(Options, old_slides),
      .max = 1 },
    { "memSize", N_("Memory"), KILN_FIELD(Options, memory), .max = 1, .choices = memories },
};

static const KilnSampleDriver driver = {
    { KILN_SAMPLE_DRIVER(Options, State, clocks, plan), .effect = effect },
    .setup = { .divider = 256, .gain = 1, .stereo = true },
    .mode = KILN_PCM_HELD,
    .traits = {
        .voice = { KILN_ONCE_SKIPPED_SAME_VOLUME | KILN_ONCE_KEPT_LEVEL | KILN_LEGATO_KEEPS_NOTE |
                   KILN_GLIDES_SPARE_MACROS, .max_volume = MAX_VOLUME, .raw_bits = 8 },
        .type = KILN_TYPE_SEGAPCM,
        .quirks = KILN_OFFSET_WAITS | KILN_HAS_BANKS,
        .scale = KILN_SCALE_UNITS,
        .constant = KILN_UNITS_PER_SEMITONE,
        .max_pan = MAX_VOLUME,
    },
    .play = play,
    .begin = begin,
    .decode = decode,
};

static const KilnVgmChip vgm = { KILN_VGM_SEGAPCM, .begin = begin_vgm };
static const KilnEffect effects[] = {
    KILN_LATE_EFFECT(SET_STEP, N_("Sample rate"), N_("rate")),
};
static const KilnChannelGroup all[] = { KILN_SAMPLE_CHANNELS(VOICES, KILN_TYPE_SEGAPCM,
                                                             MAX_VOLUME) };
static const KilnChannelGroup five[] = { KILN_SAMPLE_CHANNELS(5, KILN_TYPE_SEGAPCM, MAX_VOLUME) };

const KilnChipInfo kiln_chip_segapcm = {
    0x9B,         "SegaPCM",   KILN_TABLE(all), KILN_TABLE(effects), KILN_TABLE(options),
    &driver.base, .vgm = &vgm,
};

const KilnChipInfo kiln_chip_segapcm_5 = {
    0xA9,
    "SegaPCM (compatible 5-channel mode)",
    KILN_TABLE(five),
    KILN_TABLE(effects),
    KILN_TABLE(options),
    &driver.base,
    .vgm = &vgm,
};
