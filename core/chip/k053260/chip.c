/* Konami's K053260: four voices of 8-bit or delta-coded samples, which can also play backward. */
#include "core/chip/sample/chip.h"

enum { FIRST_VOICE = 8, PITCH = 0, LENGTH = 2, START = 4, LEVEL = 7, VOICE_SIZE };
/* KEYS and MODES have a bit for each voice in both nibbles: key and reverse; loop and ADPCM. */
enum { KEYS = 0x28, MODES = 0x2A, PANS = 0x2C, CONTROL = 0x2F };
enum { VOICES = 4, SOUNDING = 2, PITCH_RANGE = 4096, DIVIDER = 64, SET_DIRECTION = 0xDF };

typedef struct {
    KilnSampleState shared;
    uint8_t keys, modes;
    bool reversed[VOICES];
} State;

/* It steps before it reads, so the byte at the start is heard only when it comes round. */
static void key_on(KilnDevice *device, uint32_t index)
{
    const uint8_t *registers = kiln_sample_state(device)->registers;
    const uint32_t base = FIRST_VOICE + index * VOICE_SIZE;
    const bool adpcm = registers[MODES] >> index & 0x10, backward = registers[KEYS] >> index & 0x10;
    const int32_t unit = adpcm ? 2 : 1,
                  length = (int32_t)kiln_sample_get(device, base + LENGTH, 1, 2);
    const int32_t start = (int32_t)(kiln_sample_get(device, base + START, 1, 3) % (1 << 21));
    const int32_t first = unit * MAX(backward ? start - length : start, 0);
    const int32_t end = first + unit * (length + 1);

    kiln_sample_trigger(device, index,
                        (KilnReader){ adpcm ? KILN_FRAMES_ADPCM : KILN_FRAMES_SIGNED, 0,
                                      backward ? end - 1 - unit : first + unit, end,
                                      registers[MODES] >> index & 1 ? KILN_ROUND : KILN_ONCE, first,
                                      end, backward, adpcm, kiln_k053260_step });
}

static void decode(KilnDevice *device, uint32_t address, uint8_t value, uint8_t before)
{
    /* One side's gain at each position, by the law of constant power. Position 0 is silent. */
    static const uint8_t gains[] = { 0, 127, 116, 104, 90, 73, 52, 0, 0 };
    KilnSampleState *state = device->state;

    for (uint32_t i = 0; i < VOICES; i++) {
        const uint32_t base = FIRST_VOICE + i * VOICE_SIZE;
        const uint32_t period =
            PITCH_RANGE - kiln_sample_get(device, base + PITCH, 1, 2) % PITCH_RANGE;
        const int32_t pan = state->registers[PANS + i / 2] >> i % 2 * 3 & 7;
        const int32_t level =
            state->registers[CONTROL] & SOUNDING ? state->registers[base + LEVEL] & 127 : 0;
        KilnPcmVoice *voice = &state->voices[i];

        voice->step = KILN_PCM_ONE * DIVIDER / MAX(period, (uint32_t)DIVIDER);
        voice->left = (float)(level * gains[pan]) / 32768;
        voice->right = (float)(level * gains[8 - pan]) / 32768;
        if (address == KEYS && !(value >> i & 1))
            voice->reader.playing = false;
        else if (address == KEYS && !(before >> i & 1))
            key_on(device, i);
    }
}

static void set_bits(KilnVoice *voice, uint32_t address, uint8_t *bits, bool low, bool high)
{
    *bits = (uint8_t)((*bits & ~(0x11 << voice->index)) | (high << 4 | low) << voice->index);
    kiln_device_set(voice->device, address, *bits);
}

static void play(KilnVoice *voice, KilnSampleChannel *channel)
{
    KilnDevice *device = voice->device;
    State *state = device->state;
    const KilnSamplePlace *place = kiln_sample_place(voice);
    const KilnSampleChannel *pair = &state->shared.channels[voice->index & ~1U];
    const uint32_t base = FIRST_VOICE + voice->index * VOICE_SIZE;

    if (channel->starts || channel->stops)
        set_bits(voice, KEYS, &state->keys, false, false);
    kiln_device_set(device, base + LEVEL, channel->level);
    kiln_device_set(device, PANS + voice->index / 2, pair[1].position << 3 | pair[0].position);
    if (channel->retuned)
        kiln_sample_set(device, base + PITCH, 1, 2, (uint32_t)(PITCH_RANGE - channel->pitch));
    if (!channel->starts || !place)
        return;

    const bool adpcm = place->codec == KILN_CODEC_K053260, reversed = state->reversed[voice->index];
    const uint32_t skipped = kiln_sample_offset(voice, place) >> adpcm;

    kiln_sample_set(device, base + LENGTH, 1, 2, MAX(place->size - skipped, 1U));
    kiln_sample_set(device, base + START, 1, 3,
                    place->start - 1 + (reversed ? place->size - skipped : skipped));
    set_bits(voice, MODES, &state->modes, kiln_place_loops(place), adpcm);
    set_bits(voice, KEYS, &state->keys, true, reversed);
}

static void effect(KilnVoice *voice, G_GNUC_UNUSED uint8_t code, uint8_t value)
{
    ((State *)voice->device->state)->reversed[voice->index] = value & 1;
}

static void begin(KilnDevice *device)
{
    kiln_device_set(device, CONTROL, SOUNDING);
}

static void store(const KilnSample *sample, const KilnSamplePlace *place, uint8_t *room)
{
    kiln_memory_store(sample, place, room);
    memset(room + place->size, 0, place->room - place->size);
}

static void begin_vgm(KilnVgmPort *port)
{
    kiln_sample_vgm_rom(port, 0x8E);
}

static const KilnMemoryLayout layout = {
    .instrument_type = KILN_TYPE_K053260,
    .codec = KILN_CODEC_8_BIT,
    .other_codecs = 1 << KILN_CODEC_K053260,
    .size = 1 << 21,
    .first = 1,
    .max_size = 0xFFFF,
    .tail = 2,
    .looping = KILN_LOOPS_WHOLE,
    .store = store,
};
static const KilnMemoryPlan plan = { { &layout, 1 } };

static const double clocks[] = { KILN_NTSC, 4000000 };
static const KilnChoice clock_names[] = { { 0, "3.58 MHz (NTSC)" }, { 1, "4 MHz" }, { 0 } };
static const KilnField options[] = {
    KILN_CLOCK_CHOICE(KilnSampleOptions, clock_names),
    KILN_CUSTOM_CLOCK(KilnSampleOptions),
};

static const KilnSampleDriver driver = {
    { KILN_SAMPLE_DRIVER(KilnSampleOptions, State, clocks, plan), .effect = effect },
    .setup = { .divider = DIVIDER, .gain = 1, .stereo = true },
    .mode = KILN_PCM_HELD,
    .traits = {
        .voice = { KILN_SAMPLE_VOICE, .max_volume = 127, .raw_bits = 12 },
        .type = KILN_TYPE_K053260,
        .quirks = KILN_PAN_FROM_ONE,
        .scale = KILN_SCALE_PERIOD,
        .constant = 16,
        .min_pitch = 1,
        .max_pitch = PITCH_RANGE,
        .pan = KILN_PAN_POSITION,
        .max_pan = 7,
    },
    .play = play,
    .begin = begin,
    .decode = decode,
};

static const KilnEffect effects[] = {
    KILN_CHIP_EFFECT(SET_DIRECTION, N_("Play samples backward"), N_("on")),
};
static const KilnChannelGroup channels[] = { KILN_SAMPLE_CHANNELS(VOICES, KILN_TYPE_K053260, 127) };

const KilnChipInfo kiln_chip_k053260 = {
    0xCC,
    "Konami K053260",
    KILN_TABLE(channels),
    KILN_TABLE(effects),
    KILN_TABLE(options),
    &driver.base,
    .vgm = &(const KilnVgmChip){ KILN_VGM_K053260, .begin = begin_vgm },
};
