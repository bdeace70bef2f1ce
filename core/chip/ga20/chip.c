/* Irem's GA20: four voices with their own timers, whose samples end at a zero and do not loop. */
#include "core/chip/sample/chip.h"

enum { START = 0, END = 2, RATE = 4, LEVEL, CONTROL, VOICE_SIZE = 8 };
enum { VOICES = 4, KEY = 2, ADDRESS_UNIT = 16, MARKER = 0, RATE_RANGE = 256 };

static void decode(KilnDevice *device, uint32_t address, uint8_t value,
                   G_GNUC_UNUSED uint8_t before)
{
    const uint32_t index = address / VOICE_SIZE % VOICES, part = address % VOICE_SIZE;
    const uint32_t start = ADDRESS_UNIT * kiln_sample_get(device, index * VOICE_SIZE + START, 1, 2);
    KilnPcmVoice *voice = &kiln_sample_state(device)->voices[index];

    if (part == RATE)
        voice->period = RATE_RANGE - value;
    else if (part == LEVEL)
        voice->left = voice->right = (float)value / (float)(value + 10);
    else if (part == CONTROL && value & KEY)
        kiln_sample_trigger(
            device, index,
            (KilnReader){ KILN_FRAMES_UNSIGNED, 0, (int32_t)start,
                          (int32_t)kiln_rom_find(kiln_sample_memory(device, 0), start, MARKER) });
    else if (part == CONTROL)
        voice->reader.playing = false;
}

static void play(KilnVoice *voice, KilnSampleChannel *channel)
{
    KilnDevice *device = voice->device;
    const KilnSamplePlace *place = kiln_sample_place(voice);
    const uint32_t base = voice->index * VOICE_SIZE;

    if (channel->starts || channel->stops)
        kiln_device_set(device, base + CONTROL, 0);
    kiln_device_set(device, base + LEVEL, voice->active ? channel->level : 0);
    if (channel->retuned)
        kiln_device_set(device, base + RATE, RATE_RANGE - channel->pitch);
    if (!channel->starts || !place)
        return;
    kiln_sample_set(device, base + START, 1, 2,
                    (place->start + kiln_sample_offset(voice, place)) / ADDRESS_UNIT);
    kiln_sample_set(device, base + END, 1, 2, (place->start + place->size) / ADDRESS_UNIT);
    kiln_device_set(device, base + CONTROL, KEY);
}

static uint8_t above_marker(int8_t level)
{
    return (uint8_t)MAX(level + 128, MARKER + 1);
}

static void store(const KilnSample *sample, const KilnSamplePlace *place, uint8_t *room)
{
    kiln_memory_store_as(sample, place, room, above_marker);
}

static void begin_vgm(KilnVgmPort *port)
{
    kiln_sample_vgm_rom(port, 0x93);
}

static const KilnMemoryLayout layout = {
    .instrument_type = KILN_TYPE_GA20,
    .codec = KILN_CODEC_8_BIT,
    .size = 1 << 20,
    .alignment = ADDRESS_UNIT,
    .tail = 1,
    .looping = KILN_LOOPS_NEVER,
    .ends_at_loop = true,
    .store = store,
};
static const KilnMemoryPlan plan = { { &layout, 1 } };

static const double clocks[] = { KILN_NTSC };
static const KilnField options[] = { KILN_CUSTOM_CLOCK(KilnSampleOptions) };

static const KilnSampleDriver driver = {
    { KILN_SAMPLE_DRIVER(KilnSampleOptions, KilnSampleState, clocks, plan) },
    .setup = { .divider = 4, .gain = 0.25F },
    .mode = KILN_PCM_TIMED,
    .traits = {
        .voice = { KILN_SAMPLE_VOICE | KILN_LEGATO_DROPS_OCTAVE, .max_volume = 255, .raw_bits = 8 },
        .type = KILN_TYPE_GA20,
        .quirks = KILN_LOG_LEVEL,
        .scale = KILN_SCALE_PERIOD,
        .constant = 64,
        .min_pitch = 1,
        .max_pitch = RATE_RANGE,
    },
    .play = play,
    .decode = decode,
};

static const KilnChannelGroup channels[] = { KILN_SAMPLE_CHANNELS(VOICES, KILN_TYPE_GA20, 255) };

const KilnChipInfo kiln_chip_ga20 = {
    0xC7,
    "Irem GA20",
    KILN_TABLE(channels),
    .options = KILN_TABLE(options),
    &driver.base,
    .vgm = &(const KilnVgmChip){ KILN_VGM_GA20, .begin = begin_vgm },
};
