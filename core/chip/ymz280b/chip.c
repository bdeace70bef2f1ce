/* Yamaha's YMZ280B: eight interpolating voices of ADPCM, 8-bit or 16-bit samples. */
#include "core/chip/sample/chip.h"

enum { PITCH, CONTROL, LEVEL, PAN, VOICE_SIZE };
/* The low bytes of four addresses. Each higher byte lies ADDRESS_STRIDE on. */
enum { START = 0x60, LOOP_START, LOOP_END, END, ADDRESS_STRIDE = -0x20 };
enum { ENABLE = 0xFF, KEYS_ENABLED = 0x80 };
enum { KEY = 0x80, MODE_SHIFT = 5, LOOPS = 0x10, VOICES = 8, PITCH_ONE = 256 };

/* By the control register's mode, of which 0 is none. */
static const struct {
    uint8_t codec, nibbles;
    KilnFrameFormat format;
} modes[4] = {
    [1] = { KILN_CODEC_YMZ, 1, KILN_FRAMES_ADPCM },
    [2] = { KILN_CODEC_8_BIT, 2, KILN_FRAMES_SIGNED },
    [3] = { KILN_CODEC_16_BIT, 4, KILN_FRAMES_HIGH_FIRST },
};

static void key_on(KilnDevice *device, uint32_t index, uint8_t control)
{
    const uint32_t base = index * VOICE_SIZE, mode = control >> MODE_SHIFT & 3;
    const int32_t start = (int32_t)kiln_sample_get(device, base + START, ADDRESS_STRIDE, 3);
    int32_t frames[VOICE_SIZE];

    for (uint32_t i = 0; i < VOICE_SIZE; i++)
        frames[i] =
            ((int32_t)kiln_sample_get(device, base + START + i, ADDRESS_STRIDE, 3) - start) * 2 /
            modes[mode].nibbles;

    /* Counted from the earlier of the start and the loop. */
    const int32_t before = control & LOOPS ? MAX(-frames[LOOP_START - START], 0) : 0;
    const int32_t end = before + frames[(control & LOOPS ? LOOP_END : END) - START];

    kiln_sample_trigger(
        device, index,
        (KilnReader){ modes[mode].format, (uint32_t)(start - before * modes[mode].nibbles / 2),
                      before, end, control & LOOPS ? KILN_ROUND : KILN_ONCE,
                      before + frames[LOOP_START - START], end, .step = kiln_ymz_step });
}

static void decode(KilnDevice *device, uint32_t address, uint8_t value, uint8_t before)
{
    KilnSampleState *state = device->state;

    if (address >= VOICES * VOICE_SIZE)
        return;

    const uint32_t index = address / VOICE_SIZE, base = index * VOICE_SIZE;
    const uint8_t *registers = &state->registers[base];
    const int32_t pan = registers[PAN] & 15, mode = registers[CONTROL] >> MODE_SHIFT & 3;
    const float level = (float)registers[LEVEL] / (256 * 7 * VOICES);
    KilnPcmVoice *voice = &state->voices[index];

    voice->step = (kiln_sample_get(device, base + PITCH, 1, 2) % (mode == 1 ? 256 : 512) + 1) *
                  (KILN_PCM_ONE / PITCH_ONE);
    voice->left = level * (float)MIN(15 - pan, 7);
    voice->right = level * (float)CLAMP(pan - 1, 0, 7);
    if (address == base + CONTROL && (!(value & KEY) || mode == 0))
        voice->reader.playing = false;
    else if (address == base + CONTROL && !(before & KEY) &&
             state->registers[ENABLE] & KEYS_ENABLED)
        key_on(device, index, value);
}

static void set_addresses(KilnVoice *voice, const KilnSamplePlace *place, uint32_t nibbles)
{
    const uint32_t frames[] = { kiln_sample_offset(voice, place), place->loop_start,
                                place->loop_end, place->frames };

    for (uint32_t i = 0; i < G_N_ELEMENTS(frames); i++)
        kiln_sample_set(voice->device, voice->index * VOICE_SIZE + START + i, ADDRESS_STRIDE, 3,
                        place->start + frames[i] * nibbles / 2);
}

static void play(KilnVoice *voice, KilnSampleChannel *channel)
{
    KilnDevice *device = voice->device;
    const KilnSamplePlace *place = kiln_sample_place(voice);
    const uint32_t base = voice->index * VOICE_SIZE;
    uint32_t mode = 3;
    int32_t pan = 0;

    /* A plain sample instrument's pan runs from -16 to 16. */
    if (channel->plain && kiln_voice_take(voice, KILN_MACRO_PAN_LEFT, &pan))
        channel->position = MIN((CLAMP(pan, -16, 16) * 15 / 16 + 15) / 2 + 1, 15);
    kiln_device_set(device, base + LEVEL, channel->level);
    kiln_device_set(device, base + PAN, channel->position);
    if (channel->starts || !place)
        kiln_device_set(device, base + CONTROL, 0);
    if (!place || !channel->retuned)
        return;
    while (mode > 1 && modes[mode].codec != place->codec)
        mode--;
    if (channel->starts)
        set_addresses(voice, place, modes[mode].nibbles);

    const int32_t pitch = voice->pitch.raw ? channel->pitch : (channel->pitch + 128) / 256 - 1;

    kiln_sample_set(device, base + PITCH, 1, 2,
                    (uint32_t)CLAMP(pitch, 0, mode == 1 ? 255 : 511) |
                        (KEY | mode << MODE_SHIFT | (kiln_place_loops(place) ? LOOPS : 0)) << 8);
}

static void begin(KilnDevice *device)
{
    for (uint32_t i = 0; i < VOICES; i++)
        device->voices[i].scale.slide_step = 256;
    kiln_device_set(device, ENABLE, KEYS_ENABLED);
}

static void begin_vgm(KilnVgmPort *port)
{
    kiln_sample_vgm_rom(port, 0x86);
}

static const KilnMemoryLayout layout = {
    .instrument_type = KILN_TYPE_YMZ280B,
    .codec = KILN_CODEC_16_BIT,
    .other_codecs = 1 << KILN_CODEC_YMZ | 1 << KILN_CODEC_8_BIT,
    .size = (1 << 24) - 1,
    .store = kiln_memory_store_yamaha,
};
static const KilnMemoryPlan plan = { { &layout, 1 } };

static const double clocks[] = { 16934400, KILN_NTSC * 4, KILN_PAL * 16 / 5,
                                 16000000, 50e6 / 3,      14000000 };
static const KilnChoice clock_names[] = {
    { 0, "16.93 MHz" },
    { 1, "14.32 MHz (NTSC)" },
    { 2, "14.19 MHz (PAL)" },
    { 3, "16 MHz" },
    { 4, "16.67 MHz" },
    { 5, "14 MHz" },
    { 0 },
};
static const KilnField options[] = {
    KILN_CLOCK_CHOICE(KilnSampleOptions, clock_names),
    KILN_CUSTOM_CLOCK(KilnSampleOptions),
};

/* The pitch is worked out to 256ths of the register's unit. */
static const KilnSampleDriver driver = {
    { KILN_SAMPLE_DRIVER(KilnSampleOptions, KilnSampleState, clocks, plan) },
    .setup = { .divider = 384, .gain = 4, .stereo = true },
    .mode = KILN_PCM_LINEAR,
    .traits = {
        .voice = { KILN_SAMPLE_VOICE | KILN_LEGATO_DROPS_OCTAVE, .max_volume = 255, .raw_bits = 9 },
        .type = KILN_TYPE_YMZ280B,
        .quirks = KILN_PAN_FROM_ONE,
        .scale = KILN_SCALE_FREQUENCY,
        .constant = 384 * PITCH_ONE * 256,
        .max_pitch = 512 * 256,
        .pan = KILN_PAN_POSITION,
        .max_pan = 15,
    },
    .play = play,
    .begin = begin,
    .decode = decode,
};

static const KilnChannelGroup channels[] = { KILN_SAMPLE_CHANNELS(VOICES, KILN_TYPE_YMZ280B, 255) };

const KilnChipInfo kiln_chip_ymz280b = {
    0xB8,
    "Yamaha YMZ280B (PCMD8)",
    KILN_TABLE(channels),
    .options = KILN_TABLE(options),
    &driver.base,
    .vgm = &(const KilnVgmChip){ KILN_VGM_YMZ280B, .begin = begin_vgm },
};
