/* Konami's K007232: two voices of 7-bit samples. Their volumes and banks are latches beside it. */
#include "core/chip/sample/chip.h"

enum { PITCH = 0, START = 2, TRIGGER = 5, VOICE_SIZE, LEVELS = 0x0C, LOOPS };
enum { STEREO_LEVELS = 0x10, BANKS = 0x12 }; /* one for each voice */
enum { VOICES = 2, BANK_SIZE = 1 << 17, MARKER = 0xC0, PITCH_RANGE = 4096 };

typedef struct {
    KilnClockOptions clock;
    bool stereo;
} Options;

typedef struct {
    KilnSampleState shared;
    uint8_t loops;
} State;

/* A loop goes back to whatever the start register holds by then. */
static void decode(KilnDevice *device, uint32_t address, G_GNUC_UNUSED uint8_t value,
                   G_GNUC_UNUSED uint8_t before)
{
    KilnSampleState *state = device->state;

    for (uint32_t i = 0; i < VOICES; i++) {
        const uint32_t base = i * VOICE_SIZE,
                       bank = state->registers[BANKS + i] * (uint32_t)BANK_SIZE;
        const uint32_t start = bank + kiln_sample_get(device, base + START, 1, 3) % BANK_SIZE;
        const int32_t levels = device->setup.stereo
                                   ? state->registers[STEREO_LEVELS + i]
                                   : 0x11 * (state->registers[LEVELS] >> 4 * i & 15);
        KilnPcmVoice *voice = &state->voices[i];

        if (address == base + TRIGGER)
            kiln_sample_trigger(device, i,
                                (KilnReader){ KILN_FRAMES_7_BIT, 0, (int32_t)start,
                                              (int32_t)kiln_rom_find(kiln_sample_memory(device, 0),
                                                                     start, MARKER) });
        voice->reader.repeat = state->registers[LOOPS] >> i & 1 ? KILN_ROUND : KILN_ONCE;
        voice->reader.loop_start = (int32_t)start;
        voice->reader.loop_end = voice->reader.end;
        voice->period = PITCH_RANGE - kiln_sample_get(device, base + PITCH, 1, 2) % PITCH_RANGE;
        voice->left = (float)(levels & 15);
        voice->right = (float)(levels >> 4);
    }
}

static void trigger(KilnVoice *voice, uint32_t start, bool loops)
{
    KilnDevice *device = voice->device;
    State *state = device->state;

    state->loops = (uint8_t)((state->loops & ~(1 << voice->index)) | loops << voice->index);
    kiln_device_set(device, LOOPS, state->loops);
    kiln_device_set(device, BANKS + voice->index, (int32_t)(start / BANK_SIZE));
    kiln_sample_set(device, voice->index * VOICE_SIZE + START, 1, 3, start % BANK_SIZE);
    kiln_device_write(device, voice->index * VOICE_SIZE + TRIGGER, 0);
}

static void play(KilnVoice *voice, KilnSampleChannel *channel)
{
    KilnDevice *device = voice->device;
    const KilnSampleTraits *traits = &kiln_sample_state(device)->traits;
    const KilnSamplePlace *place = kiln_sample_place(voice);
    const uint32_t base = voice->index * VOICE_SIZE;

    if (device->setup.stereo)
        kiln_device_set(device, STEREO_LEVELS + voice->index,
                        kiln_sample_channel_side(channel, traits, 1) << 4 |
                            kiln_sample_channel_side(channel, traits, 0));
    if (channel->retuned)
        kiln_sample_set(device, base + PITCH, 1, 2, (uint32_t)(PITCH_RANGE - channel->pitch));
    /* It stops only at a marker, and a bank ends with one. */
    if (channel->starts && place) {
        trigger(voice, place->start + kiln_sample_offset(voice, place), kiln_place_loops(place));
        if (kiln_place_loops(place))
            kiln_sample_set(device, base + START, 1, 3,
                            (place->start + place->loop_start) % BANK_SIZE);
    } else if (channel->starts || channel->stops) {
        trigger(voice, BANK_SIZE - 1, false);
    }
}

static void finish(KilnDevice *device)
{
    const KilnSampleChannel *channels = kiln_sample_state(device)->channels;

    if (!device->setup.stereo)
        kiln_device_set(device, LEVELS, channels[1].level << 4 | channels[0].level);
}

static void configure(const KilnDevice *device, KilnDeviceSetup *setup)
{
    setup->stereo = ((const Options *)device->options)->stereo;
}

static uint8_t to_7_bits(int8_t level)
{
    return (uint8_t)((level + 128) / 2);
}

static void store(const KilnSample *sample, const KilnSamplePlace *place, uint8_t *room)
{
    kiln_memory_store_as(sample, place, room, to_7_bits);
    room[place->size] = MARKER;
}

static void begin_vgm(KilnVgmPort *port)
{
    kiln_sample_vgm_rom(port, 0x94);
}

/* VGM has a byte for each side of each voice, and the banks after those. */
static void write_vgm(KilnVgmPort *port, uint16_t address, uint8_t value)
{
    enum { VGM_LEVELS = 0x10, VGM_BANKS = 0x14 };

    if (address >= BANKS)
        kiln_vgm_register(port, (uint16_t)(VGM_BANKS + address - BANKS), value);
    else if (address < STEREO_LEVELS && address != LEVELS)
        kiln_vgm_register(port, address, value);
    for (int32_t i = 0; i < 2 * VOICES; i++)
        if (address == LEVELS || address == STEREO_LEVELS + i / 2)
            kiln_vgm_register(port, (uint16_t)(VGM_LEVELS + i),
                              (uint8_t)(value >> 4 * (address == LEVELS ? i / 2 : i % 2) << 4));
}

static const KilnMemoryLayout layout = {
    .instrument_type = KILN_TYPE_K007232,
    .codec = KILN_CODEC_8_BIT,
    .size = 1 << 24,
    .bank_size = BANK_SIZE,
    .blank = MARKER,
    .tail = 1,
    .ends_at_loop = true,
    .store = store,
};
static const KilnMemoryPlan plan = { { &layout, 1 } };

static const double clocks[] = { KILN_NTSC };
static const KilnField options[] = {
    KILN_CUSTOM_CLOCK(Options),
    { "stereo", N_("Stereo"), KILN_FIELD(Options, stereo), .max = 1 },
};

static const KilnSampleDriver driver = {
    { KILN_SAMPLE_DRIVER(Options, State, clocks, plan) },
    .setup = { .divider = 4, .gain = 1.0F / 32 },
    .mode = KILN_PCM_TIMED,
    .traits = {
        .voice = { KILN_SAMPLE_VOICE | KILN_LEGATO_DROPS_OCTAVE, .max_volume = 15, .raw_bits = 12 },
        .type = KILN_TYPE_K007232,
        .scale = KILN_SCALE_PERIOD,
        .constant = 64,
        .min_pitch = 1,
        .max_pitch = PITCH_RANGE,
        .max_pan = 15,
    },
    .play = play,
    .configure = configure,
    .finish = finish,
    .decode = decode,
};

static const KilnChannelGroup channels[] = { KILN_SAMPLE_CHANNELS(VOICES, KILN_TYPE_K007232, 15) };

const KilnChipInfo kiln_chip_k007232 = {
    0xC6,
    "Konami K007232",
    KILN_TABLE(channels),
    .options = KILN_TABLE(options),
    &driver.base,
    .not_emulated = "The 4-bit and 8-bit modes of the pitch counter, which no effect selects.",
    &(const KilnVgmChip){ KILN_VGM_K007232, .begin = begin_vgm, .write = write_vgm },
};
