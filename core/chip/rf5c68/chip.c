/* Ricoh's RF5C68 and RF5C164: eight voices in 64 KiB, whose samples end at a marker. */
#include "core/chip/sample/chip.h"

#include <string.h>

/* The first seven are those of the voice that CONTROL selects. */
enum { LEVEL, PAN, STEP, LOOP = 4, START = 6, CONTROL, KEYS_UP };
enum { SOUNDING = 0x80, SELECTS_VOICE = 0x40 };
enum { VOICES = 8, MARKER = 0xFF, STEP_ONE = 2048 };

typedef struct {
    KilnClockOptions clock;
    int32_t model;
} Options;

typedef struct {
    KilnSampleState shared;
    uint8_t keys_up;
    uint8_t selected, voices[VOICES][CONTROL]; /* the emulator's */
} State;

static bool is_rf5c164(const KilnDevice *device)
{
    return ((const Options *)device->options)->model == 1;
}

static void follow_registers(KilnDevice *device, uint32_t index)
{
    State *state = device->state;
    const uint8_t *registers = state->voices[index];
    const float level =
        state->shared.registers[CONTROL] & SOUNDING ? (float)registers[LEVEL] / 8192 : 0;
    KilnPcmVoice *voice = &state->shared.voices[index];

    voice->left = level * (float)(registers[PAN] & 15);
    voice->right = level * (float)(registers[PAN] >> 4);
    voice->step =
        (uint32_t)(registers[STEP + 1] << 8 | registers[STEP]) * (KILN_PCM_ONE / STEP_ONE);
}

static void key_on(KilnDevice *device, uint32_t index)
{
    const uint8_t *registers = ((State *)device->state)->voices[index];
    const KilnRom rom = kiln_sample_memory(device, 0);
    const int32_t start = registers[START] << 8, loop = registers[LOOP + 1] << 8 | registers[LOOP];

    kiln_sample_trigger(device, index,
                        (KilnReader){ KILN_FRAMES_SIGN_MAGNITUDE, 0, start,
                                      (int32_t)kiln_rom_find(rom, (uint32_t)start, MARKER),
                                      KILN_RESTART, loop,
                                      (int32_t)kiln_rom_find(rom, (uint32_t)loop, MARKER) });
}

static void decode(KilnDevice *device, uint32_t address, uint8_t value, uint8_t before)
{
    State *state = device->state;

    if (address < CONTROL)
        state->voices[state->selected][address] = value;
    if (address == CONTROL && value & SELECTS_VOICE)
        state->selected = value % VOICES;
    for (uint32_t i = 0; i < VOICES; i++) {
        if (address == KEYS_UP && value >> i & 1)
            state->shared.voices[i].reader.playing = false;
        else if (address == KEYS_UP && before >> i & 1)
            key_on(device, i);
        if (address == CONTROL || i == state->selected)
            follow_registers(device, i);
    }
}

static void write_pair(KilnDevice *device, uint32_t address, uint32_t value)
{
    kiln_device_write(device, address, (uint8_t)value);
    kiln_device_write(device, address + 1, (uint8_t)(value >> 8));
}

static void play(KilnVoice *voice, KilnSampleChannel *channel)
{
    KilnDevice *device = voice->device;
    State *state = device->state;
    const KilnSamplePlace *place = kiln_sample_place(voice);

    if (channel->starts || channel->stops)
        kiln_device_set(device, KEYS_UP, state->keys_up |= (uint8_t)(1 << voice->index));
    if (channel->remixed || channel->retuned)
        kiln_device_set(device, CONTROL, SOUNDING | SELECTS_VOICE | (int32_t)voice->index);
    if (channel->remixed || channel->starts) {
        kiln_device_write(device, LEVEL, channel->level);
        kiln_device_write(device, PAN, channel->sides[1] << 4 | channel->sides[0]);
    }
    if (channel->retuned)
        write_pair(device, STEP, (uint32_t)channel->pitch);
    if (!channel->starts || !place)
        return;
    kiln_device_write(device, START,
                      (int32_t)(place->start + kiln_sample_offset(voice, place)) >> 8);
    write_pair(device, LOOP,
               place->start + (kiln_place_loops(place) ? place->loop_start : place->size));
    kiln_device_set(device, KEYS_UP, state->keys_up &= (uint8_t) ~(1 << voice->index));
}

static void begin(KilnDevice *device)
{
    State *state = device->state;

    state->shared.dropped_bits = is_rf5c164(device) ? 0 : 6;
    kiln_device_set(device, KEYS_UP, state->keys_up = 0xFF);
}

static uint8_t to_sign_magnitude(int8_t level)
{
    return (uint8_t)(level > 0 ? 0x80 | MIN(level, 126) : MIN(-level, 127));
}

static void store(const KilnSample *sample, const KilnSamplePlace *place, uint8_t *room)
{
    kiln_memory_store_as(sample, place, room, to_sign_magnitude);
    memset(room + place->size, MARKER, place->room - place->size);
}

static KilnVgmId choose_vgm(const KilnDevice *device)
{
    return is_rf5c164(device) ? KILN_VGM_RF5C164 : KILN_VGM_RF5C68;
}

static void begin_vgm(KilnVgmPort *port)
{
    const KilnRom rom = kiln_sample_memory(port->device, 0);

    kiln_vgm_ram(port, port->id == KILN_VGM_RF5C68 ? 0xC0 : 0xC1, 0, rom.bytes, rom.size);
}

/* The markers are as many as the longest step passes. */
static const KilnMemoryLayout layout = {
    .instrument_type = KILN_TYPE_RF5C68,
    .codec = KILN_CODEC_8_BIT,
    .size = 1 << 16,
    .alignment = 256,
    .tail = 32,
    .ends_at_loop = true,
    .store = store,
};
static const KilnMemoryPlan plan = { { &layout, 1 } };

static const double clocks[] = { 8000000, 10000000, 12500000 };
static const KilnChoice clock_names[] = {
    { 0, "8 MHz (FM Towns)" },
    { 1, "10 MHz (Sega System 18)" },
    { 2, "12.5 MHz (Sega CD)" },
    { 0 },
};
static const KilnChoice models[] = { { 0, "RF5C68" }, { 1, "RF5C164" }, { 0 } };

static const KilnField options[] = {
    KILN_CLOCK_CHOICE(Options, clock_names),
    KILN_CUSTOM_CLOCK(Options),
    { "chipType", N_("Model"), KILN_FIELD(Options, model), .max = 1, .choices = models },
};

static const KilnSampleDriver driver = {
    { KILN_SAMPLE_DRIVER(Options, State, clocks, plan) },
    .setup = { .divider = 384, .gain = 1, .stereo = true },
    .mode = KILN_PCM_HELD,
    .traits = {
        .voice = { KILN_SAMPLE_VOICE | KILN_LEGATO_DROPS_OCTAVE, .max_volume = 255,
                   .raw_bits = 16 },
        .type = KILN_TYPE_RF5C68,
        .scale = KILN_SCALE_FREQUENCY,
        .constant = 384 * STEP_ONE,
        .max_pitch = 0xFFFF,
        .max_pan = 15,
    },
    .play = play,
    .begin = begin,
    .decode = decode,
};

static const KilnChannelGroup channels[] = { KILN_SAMPLE_CHANNELS(VOICES, KILN_TYPE_RF5C68, 255) };

const KilnChipInfo kiln_chip_rf5c68 = {
    0x95,
    "Ricoh RF5C68",
    KILN_TABLE(channels),
    .options = KILN_TABLE(options),
    &driver.base,
    .vgm = &(const KilnVgmChip){ KILN_VGM_RF5C68, .choose = choose_vgm, .begin = begin_vgm },
};
