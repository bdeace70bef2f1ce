/* Sega's MultiPCM (Yamaha YMW258): 28 slots, whose tones in memory are the song's instruments. */
#include "core/chip/sample/chip.h"
#include "core/chip/multipcm/slot.h"

/* A slot's registers. The chip selects a slot and then a register; here each has an address. */
enum { PAN, TONE, PITCH, KEY = 4, LEVEL, LFO, TREMOLO, SLOT_SIZE };
enum { SLOTS = 28, TONES = 512, KEY_DOWN = 0x80, AT_ONCE = 1, MAX_VOLUME = 127, PACKED = 3 };
enum { CONSTANT = 224 << 19, SET_LFO_RATE = 0x20, SET_VIBRATO, SET_TREMOLO };

typedef struct {
    KilnSampleState shared;
    uint8_t modulation[SLOTS][3]; /* in the order of their effects */
    KilnSlot slots[SLOTS];
} State;

static void decode(KilnDevice *device, uint32_t address, uint8_t value,
                   G_GNUC_UNUSED uint8_t before)
{
    static const KilnFrameFormat formats[4] = { [PACKED] = KILN_FRAMES_12_BIT };
    const uint32_t index = address / SLOT_SIZE % SLOTS, part = address % SLOT_SIZE;
    const uint32_t wide = kiln_sample_get(device, index * SLOT_SIZE + TONE, 1, 3);
    KilnSlot *slot = &((State *)device->state)->slots[index];

    slot->pitch = (uint16_t)(wide >> 10);
    if (part == PAN)
        slot->pan = value >> 4;
    else if (part == TONE)
        kiln_slot_load(slot, kiln_sample_memory(device, 0), wide % TONES * KILN_TONE_SIZE, formats);
    else if (part == KEY)
        kiln_slot_set_key(slot, value & KEY_DOWN);
    else if (part == LEVEL)
        kiln_slot_set_level(slot, value);
    else if (part >= LFO)
        slot->settings[part == LFO ? KILN_TONE_LFO : KILN_TONE_TREMOLO] = value;
}

static void render(KilnDevice *device, KilnPcmSums *sums, uint32_t count)
{
    State *state = device->state;

    for (uint32_t i = 0; i < SLOTS; i++)
        kiln_slot_mix(&state->slots[i], kiln_sample_memory(device, 0),
                      state->shared.elapsed + state->shared.time,
                      device->output.muted >> i & 1 ? NULL : sums, count);
}

static void cut(KilnDevice *device, uint32_t voice)
{
    ((State *)device->state)->slots[voice].phase = KILN_SLOT_OFF;
}

/* Loading a tone overwrites these registers with its own settings. */
static void set_modulation(const KilnVoice *voice, bool loaded)
{
    static const uint8_t macros[] = { KILN_MACRO_EX1, KILN_MACRO_FMS, KILN_MACRO_AMS };
    uint8_t *modulation = ((State *)voice->device->state)->modulation[voice->index];
    const uint32_t address = voice->index * SLOT_SIZE + LFO;
    int32_t value = 0;

    for (size_t i = 0; i < G_N_ELEMENTS(macros); i++)
        if (kiln_voice_take(voice, macros[i], &value))
            modulation[i] = (uint8_t)value;
    for (uint32_t i = 0; loaded && i < 2; i++)
        kiln_device_forget(voice->device, address + i);
    kiln_device_set(voice->device, address, (modulation[0] & 7) << 3 | (modulation[1] & 7));
    kiln_device_set(voice->device, address + 1, modulation[2] & 7);
}

static void play(KilnVoice *voice, KilnSampleChannel *channel)
{
    KilnDevice *device = voice->device;
    const uint32_t base = voice->index * SLOT_SIZE;
    const uint32_t pitch =
        voice->pitch.raw ? (uint32_t)channel->pitch : kiln_slot_pitch(channel->pitch);
    const bool starts = channel->starts && kiln_sample_place(voice);

    if (channel->starts || channel->stops)
        kiln_device_set(device, base + KEY, 0);
    kiln_device_set(device, base + PAN, (channel->position ^ 8) << 4);
    kiln_device_set(device, base + LEVEL, (MAX_VOLUME - channel->level) << 1 | AT_ONCE);
    if (channel->retuned)
        kiln_sample_set(device, base + PITCH, 1, 2, pitch << 2);
    if (starts)
        kiln_device_write(device, base + TONE, voice->started_with);
    set_modulation(voice, starts);
    if (starts)
        kiln_device_set(device, base + KEY, KEY_DOWN);
}

static const KilnMultiPcm *settings_of(const KilnInstrument *instrument)
{
    return instrument->type == KILN_TYPE_MULTIPCM ? &instrument->multipcm : NULL;
}

/* A tone has one sample, so there is no map. */
static void note(KilnVoice *voice, KilnSampleChannel *channel)
{
    const KilnScore *score = voice->device->score;
    const KilnInstrument *instrument = kiln_voice_instrument(voice);
    const KilnMultiPcm *settings = settings_of(instrument);
    uint8_t *modulation = ((State *)voice->device->state)->modulation[voice->index];

    channel->sample = instrument->sampling.sample;
    channel->ratio =
        kiln_pitch_sample_ratio(score->song, kiln_score_sample(score, channel->sample));
    voice->transposition = 0;
    kiln_sample_channel_rescale(channel, voice, CONSTANT);
    modulation[0] = settings ? settings->lfo_rate : 0;
    modulation[1] = settings ? settings->vibrato : 0;
    modulation[2] = settings ? settings->tremolo : 0;
}

static void effect(KilnVoice *voice, uint8_t code, uint8_t value)
{
    ((State *)voice->device->state)->modulation[voice->index][code - SET_LFO_RATE] = value;
}

static void write_tones(G_GNUC_UNUSED const KilnMemoryLayout *layout, const KilnSong *song,
                        const KilnMemory *memory, uint8_t *bytes)
{
    for (size_t i = 0; i < MIN(kiln_count(song->instruments), (uint32_t)TONES); i++) {
        const KilnSamplePlace *place =
            kiln_memory_place(memory, song->instruments[i]->sampling.sample);

        kiln_tone_write(bytes + i * KILN_TONE_SIZE, place,
                        place && place->codec == KILN_CODEC_12_BIT ? PACKED : 0,
                        settings_of(song->instruments[i]));
    }
}

/* Players of VGM divide the clock by 180. */
static void begin_vgm(KilnVgmPort *port)
{
    port->clock = (uint32_t)port->device->clock_rate * 180;
    kiln_sample_vgm_rom(port, 0x89);
}

/* The chip numbers its slots in sevens, leaving out each eighth. */
static void write_vgm(KilnVgmPort *port, uint16_t address, uint8_t value)
{
    enum { DATA, SELECT_SLOT, SELECT_REGISTER };
    const uint32_t index = address / SLOT_SIZE;

    kiln_vgm_register(port, SELECT_SLOT, (uint8_t)(index + index / 7));
    kiln_vgm_register(port, SELECT_REGISTER, address % SLOT_SIZE);
    kiln_vgm_register(port, DATA, value);
}

static const KilnMemoryLayout layout = {
    .instrument_type = KILN_TYPE_MULTIPCM,
    .codec = KILN_CODEC_8_BIT,
    .other_codecs = 1 << KILN_CODEC_12_BIT,
    .size = 1 << 21,
    .first = TONES * KILN_TONE_SIZE,
    KILN_TONE_LAYOUT,
    .finish = write_tones,
};
static const KilnMemoryPlan plan = { { &layout, 1 }, .holds_instruments = true };

static const double clocks[] = { 10000000 };
static const KilnField options[] = { KILN_CUSTOM_CLOCK(KilnSampleOptions) };

static const KilnSampleDriver driver = {
    { KILN_SAMPLE_DRIVER(KilnSampleOptions, State, clocks, plan), .effect = effect },
    .setup = { .divider = 224, .gain = 1, .stereo = true },
    .traits = {
        .voice = { KILN_HAS_RELEASE | KILN_LEGATO_ADDS_ARPEGGIO | KILN_LEGATO_DROPS_OCTAVE |
                   KILN_WIDE_PITCH_MACRO, .max_volume = MAX_VOLUME, .raw_bits = 14 },
        .type = KILN_TYPE_MULTIPCM,
        .quirks = KILN_LOG_LEVEL | KILN_PAN_FROM_ONE | KILN_NO_OFFSET,
        .scale = KILN_SCALE_FREQUENCY,
        .constant = CONSTANT,
        .max_pitch = INT32_MAX,
        .pan = KILN_PAN_POSITION,
        .max_pan = 15,
    },
    .play = play,
    .note = note,
    .decode = decode,
    .render = render,
    .cut = cut,
};

static const KilnEffect effects[] = {
    KILN_LATE_EFFECT(SET_LFO_RATE, N_("LFO rate"), N_("rate")),
    KILN_LATE_EFFECT(SET_VIBRATO, N_("Vibrato depth"), N_("depth")),
    KILN_LATE_EFFECT(SET_TREMOLO, N_("Tremolo depth"), N_("depth")),
};
static const KilnChannelGroup channels[] = { KILN_SAMPLE_CHANNELS(SLOTS, KILN_TYPE_MULTIPCM,
                                                                  MAX_VOLUME) };

const KilnChipInfo kiln_chip_multipcm = {
    0x92,
    "MultiPCM",
    KILN_TABLE(channels),
    KILN_TABLE(effects),
    KILN_TABLE(options),
    &driver.base,
    "Envelopes move every 16 frames, at the mean speed of the chip's steps.",
    &(const KilnVgmChip){ KILN_VGM_MULTIPCM, .begin = begin_vgm, .write = write_vgm },
};
