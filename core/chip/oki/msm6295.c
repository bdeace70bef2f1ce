/* OKI's MSM6295: four ADPCM voices at a fixed rate, started by phrase numbers from a directory. */
#include "core/chip/sample/chip.h"

/* All but the first stand for what a board wires to the chip, numbered as in VGM files. */
enum { COMMAND = 0, FAST_PIN = 12, BANK_MODE = 14, BANKS = 16 };
enum { PHRASE = 0x80, STOP_SHIFT = 3, START_SHIFT = 4, BANKED = 0x81 };
enum { VOICES = 4, ENTRY_SIZE = 8, DIRECTORY_SIZE = 0x400, BANK_SIZE = 1 << 16, BANK_PHRASES = 32 };
enum { MAX_VOLUME = 8, FAST_DIVIDER = 132, SLOW_DIVIDER = 165, SET_RATE = 0x20 };

typedef struct {
    KilnClockOptions clock;
    bool slow, banked;
} Options;

typedef struct {
    KilnSampleState shared;
    uint8_t phrase; /* the emulator's: the first half of a command, or 0 */
} State;

/* With banks, each quarter of the chip's addresses, and of its directory, comes from its own. */
static uint32_t locate(const uint8_t *registers, uint32_t address, uint32_t quarter)
{
    return registers[BANK_MODE]
               ? registers[BANKS + quarter % VOICES] * (uint32_t)BANK_SIZE + address % BANK_SIZE
               : address % (VOICES * BANK_SIZE);
}

static void start_phrase(KilnDevice *device, uint32_t index, uint32_t phrase, uint32_t attenuation)
{
    static const uint8_t gains[16] = { 32, 22, 16, 11, 8, 6, 4, 3, 2 }; /* about 3 dB apart */
    KilnSampleState *state = device->state;
    const KilnRom rom = kiln_sample_memory(device, 0);
    const uint32_t entry = locate(state->registers, phrase * ENTRY_SIZE, phrase / BANK_PHRASES);
    const uint32_t start = kiln_rom_number(rom, entry, 3),
                   last = kiln_rom_number(rom, entry + 3, 3);

    kiln_sample_trigger(
        device, index,
        (KilnReader){ KILN_FRAMES_ADPCM, locate(state->registers, start, start / BANK_SIZE), 0,
                      2 * ((int32_t)last + 1 - (int32_t)start), .step = kiln_vox_step });
    state->voices[index].left = state->voices[index].right = (float)gains[attenuation] / 128;
}

static void decode(KilnDevice *device, uint32_t address, uint8_t value,
                   G_GNUC_UNUSED uint8_t before)
{
    State *state = device->state;
    const uint8_t phrase = state->phrase;

    if (address == COMMAND)
        state->phrase = !phrase && value & PHRASE ? value : 0;
    for (uint32_t i = 0; i < VOICES; i++) {
        KilnPcmVoice *voice = &state->shared.voices[i];

        voice->period = state->shared.registers[FAST_PIN] ? FAST_DIVIDER : SLOW_DIVIDER;
        if (address != COMMAND || state->phrase)
            continue;
        if (!phrase && value >> (STOP_SHIFT + i) & 1)
            voice->reader.playing = false;
        else if (phrase && value >> (START_SHIFT + i) & 1 && !voice->reader.playing)
            start_phrase(device, i, phrase % PHRASE, value & 15);
    }
}

static void play(KilnVoice *voice, KilnSampleChannel *channel)
{
    KilnDevice *device = voice->device;
    const KilnSamplePlace *place = kiln_sample_place(voice);
    const bool banked = ((const Options *)device->options)->banked;
    int32_t slow = 0;

    if (kiln_voice_take(voice, KILN_MACRO_DUTY, &slow))
        kiln_device_set(device, FAST_PIN, !(slow & 1));
    if (channel->stops || (channel->starts && place)) {
        kiln_device_write(device, COMMAND, 1 << (STOP_SHIFT + voice->index));
        kiln_device_wait(device, 2 * SLOW_DIVIDER);
    }
    if (!channel->starts || !place)
        return;
    if (banked)
        kiln_device_set(device, BANKS + voice->index, (int32_t)(place->start / BANK_SIZE));
    kiln_device_write(
        device, COMMAND,
        PHRASE | (banked ? (int32_t)voice->index * BANK_PHRASES + place->slot : channel->sample));
    kiln_device_write(device, COMMAND,
                      1 << (START_SHIFT + voice->index) | (MAX_VOLUME - channel->level));
}

static void note(KilnVoice *voice, KilnSampleChannel *channel)
{
    if (channel->legacy)
        voice->level = voice->volume;
}

static void effect(KilnVoice *voice, G_GNUC_UNUSED uint8_t code, uint8_t value)
{
    kiln_device_set(voice->device, FAST_PIN, !value);
}

static void begin(KilnDevice *device)
{
    const Options *options = device->options;

    kiln_device_set(device, FAST_PIN, !options->slow);
    if (options->banked)
        kiln_device_set(device, BANK_MODE, BANKED);
}

static void put_entry(uint8_t *entry, uint32_t start, uint32_t size)
{
    for (size_t i = 0; i < 3; i++) {
        entry[i] = (uint8_t)(start >> 8 * (2 - i));
        entry[3 + i] = (uint8_t)((start + size - 1) >> 8 * (2 - i));
    }
}

/* A bank lists its samples once for each voice, at that voice's quarter of the addresses. */
static void write_directory(const KilnMemoryLayout *layout, G_GNUC_UNUSED const KilnSong *song,
                            const KilnMemory *memory, uint8_t *bytes)
{
    for (size_t i = 0; i < memory->count; i++) {
        const KilnSamplePlace *place = &memory->places[i];
        const uint32_t within = place->start % BANK_SIZE;

        if (place->size > 0 && !layout->bank_size)
            put_entry(bytes + i * ENTRY_SIZE, place->start, place->size);
        for (uint32_t voice = 0; place->size > 0 && layout->bank_size && voice < VOICES; voice++)
            put_entry(
                &bytes[place->start - within + (voice * BANK_PHRASES + place->slot) * ENTRY_SIZE],
                voice * BANK_SIZE + within, place->size);
    }
}

static void adjust_memory(KilnMemoryLayout *layout, const void *options)
{
    if (!((const Options *)options)->banked)
        return;
    layout->size = 1 << 24;
    layout->bank_size = BANK_SIZE;
    layout->bank_head = DIRECTORY_SIZE;
    layout->max_count = 0;
    layout->max_bank_count = BANK_PHRASES;
}

static void begin_vgm(KilnVgmPort *port)
{
    kiln_sample_vgm_rom(port, 0x8B);
}

static const KilnMemoryLayout layout = {
    .instrument_type = KILN_TYPE_MSM6295,
    .codec = KILN_CODEC_VOX,
    .size = VOICES * BANK_SIZE,
    .first = DIRECTORY_SIZE,
    .max_count = 127,
    .looping = KILN_LOOPS_NEVER,
    .finish = write_directory,
};
static const KilnMemoryPlan plan = { { &layout, 1 }, .adjust = adjust_memory };

static const double clocks[] = {
    1000000, 1056000, 4000000, 4224000, KILN_NTSC, KILN_NTSC / 2, KILN_NTSC * 2 / 7, KILN_NTSC / 4,
    2000000, 2112000, 875000,  937500,  1500000,   3000000,       KILN_NTSC / 3,     3200000,
};
static const KilnChoice clock_names[] = {
    { 0, "1 MHz" },
    { 1, "1.056 MHz" },
    { 2, "4 MHz" },
    { 3, "4.224 MHz" },
    { 4, "3.58 MHz" },
    { 5, "1.79 MHz" },
    { 6, "1.02 MHz" },
    { 7, "0.89 MHz" },
    { 8, "2 MHz" },
    { 9, "2.112 MHz" },
    { 10, "0.875 MHz" },
    { 11, "0.9375 MHz" },
    { 12, "1.5 MHz" },
    { 13, "3 MHz" },
    { 14, "1.19 MHz" },
    { 15, "3.2 MHz" },
    { 0 },
};
static const KilnField options[] = {
    KILN_CLOCK_CHOICE(Options, clock_names),
    KILN_CUSTOM_CLOCK(Options),
    { "rateSel", N_("Divide the clock by 165, not 132"), KILN_FIELD(Options, slow), .max = 1 },
    { "isBanked", N_("Banked memory"), KILN_FIELD(Options, banked), .max = 1 },
};

static const KilnSampleDriver driver = {
    { KILN_SAMPLE_DRIVER(Options, State, clocks, plan), .effect = effect },
    .setup = { .divider = 1, .write_clocks = 96, .gain = 3 },
    .mode = KILN_PCM_TIMED,
    .traits = {
        .voice = { KILN_HAS_RELEASE | KILN_ONCE_SKIPPED_SAME_VOLUME | KILN_SLIDES_SPARE_MACROS,
                   KILN_VOLUME_LOG_ONCE_LINEAR, MAX_VOLUME, .raw_bits = 1 },
        .type = KILN_TYPE_MSM6295,
        .quirks = KILN_HAS_BANKS | KILN_ONCE_NO_MACROS | KILN_NO_OFFSET,
        .scale = KILN_SCALE_UNITS,
    },
    .play = play,
    .begin = begin,
    .note = note,
    .decode = decode,
};

static const KilnEffect effects[] = {
    KILN_CHIP_EFFECT(SET_RATE, N_("Divide the clock by 165, not 132"), N_("on")),
};
static const KilnChannelGroup channels[] = { KILN_SAMPLE_CHANNELS(VOICES, KILN_TYPE_MSM6295,
                                                                  MAX_VOLUME) };

const KilnChipInfo kiln_chip_msm6295 = {
    0xAA,
    "OKI MSM6295",
    KILN_TABLE(channels),
    KILN_TABLE(effects),
    KILN_TABLE(options),
    &driver.base,
    .vgm = &(const KilnVgmChip){ KILN_VGM_MSM6295, .begin = begin_vgm },
};
