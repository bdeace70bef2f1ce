#include "core/chip/x1-010/emulator.h"

enum { WAVE_CONSTANT = 1 << 22, SAMPLE_CONSTANT = 1 << 13 };

enum {
    SET_WAVE = 0x10,
    SET_SHAPE,
    SET_SLOT,
    SET_STEP = 0x20,
    SET_MODE = 0x22,
    SET_PERIOD,
    SLIDE_UP = 0x25,
    SLIDE_DOWN,
    SET_RATIO = 0x29
};

/* The envelope's mode. The last two are the right side's, and the left's lie two bits higher. */
enum { SHAPED = 1, ONCE = 2, SPLIT = 4, MIRRORED = 8, INVERTED = 16 };

typedef struct {
    KilnClockOptions clock;
    bool stereo, banked;
} Options;

typedef struct {
    int32_t mode, shape, sides[2];
} Envelope;

enum { WAVE, ENVELOPE, TABLES };

typedef struct {
    Envelope envelope, written;
    int32_t period; /* in 16ths */
    int32_t slide, numerator, denominator, slot;
    bool rekeys, retunes, stale[TABLES];
} Channel;

typedef struct {
    KilnX1Chip chip;
    KilnWave waves[KILN_X1_VOICES];
    Channel channels[KILN_X1_VOICES];
} State;

static Channel *channel_of(const KilnVoice *voice)
{
    return &((State *)voice->device->state)->channels[voice->index];
}

/* From 0 to 15. A split shape has the left side's first, in half of a wavetable of 256 steps. */
static int32_t shape_at(const KilnSong *song, const Envelope *envelope, int32_t side, int32_t step)
{
    const uint32_t count = kiln_count(song->wavetables);
    const KilnWavetable *wave =
        count ? song->wavetables[(uint32_t)envelope->shape < count ? envelope->shape : 0] : NULL;
    const int32_t mode = envelope->mode >> (side ? 0 : 2),
                  at = mode & MIRRORED ? KILN_X1_STEPS - 1 - step : step;

    if (wave && wave->top < 1)
        return 15;

    const int64_t level =
        !wave
            ? at / 4 * 15 / 31
            : (int64_t)
                      wave->levels[envelope->mode & SPLIT ? (at + side * KILN_X1_STEPS) *
                                                                (wave->length / (2 * KILN_X1_STEPS))
                                                          : at * wave->length / KILN_X1_STEPS] *
                  15 / wave->top;

    return (int32_t)CLAMP(mode & INVERTED ? 15 - level : level, 0, 15);
}

static void draw_wave(const KilnVoice *voice, uint8_t table[KILN_X1_STEPS])
{
    const uint8_t *levels = kiln_sample_wave(voice)->levels;

    for (size_t step = 0; step < KILN_X1_STEPS; step++)
        table[step] = levels[step] ^ 0x80;
}

/* A wave has no volume but its envelope, so that is scaled. */
static void draw_envelope(const KilnVoice *voice, uint8_t table[KILN_X1_STEPS])
{
    const Envelope *envelope = &channel_of(voice)->written;
    const KilnSong *song = voice->device->score->song;

    memset(table, envelope->sides[0] << 4 | envelope->sides[1], KILN_X1_STEPS);
    for (int32_t step = 0; envelope->mode & SHAPED && step < KILN_X1_STEPS; step++)
        table[step] = (uint8_t)(envelope->sides[0] * shape_at(song, envelope, 0, step) / 15 << 4 |
                                envelope->sides[1] * shape_at(song, envelope, 1, step) / 15);
}

/* A voice's tables in the chip's RAM matter only once it is heard, so they wait until then. */
static void write_tables(const KilnVoice *voice)
{
    static const struct {
        uint32_t address;
        void (*draw)(const KilnVoice *voice, uint8_t table[KILN_X1_STEPS]);
    } tables[TABLES] = { { KILN_X1_WAVES, draw_wave }, { KILN_X1_ENVELOPES, draw_envelope } };
    bool *stale = channel_of(voice)->stale;
    uint8_t table[KILN_X1_STEPS];

    for (size_t i = 0; i < TABLES && !voice->device->output.skipping; i++) {
        if (!stale[i])
            continue;
        stale[i] = false;
        tables[i].draw(voice, table);
        for (uint32_t step = 0; step < KILN_X1_STEPS; step++)
            kiln_device_write(voice->device,
                              tables[i].address + voice->index * KILN_X1_STEPS + step, table[step]);
    }
}

static void set_envelope(Channel *channel, int32_t mode, int32_t shape)
{
    channel->rekeys |=
        (mode ^ channel->envelope.mode) & (SHAPED | ONCE) || shape != channel->envelope.shape;
    channel->envelope.mode = mode;
    channel->envelope.shape = shape;
}

static void take_macros(const KilnVoice *voice)
{
    const KilnMacroRun *runs = voice->macros.runs;
    Channel *channel = channel_of(voice);
    int32_t mode = channel->envelope.mode, shape = channel->envelope.shape;

    kiln_voice_take(voice, KILN_MACRO_EX1, &mode);
    kiln_voice_take(voice, KILN_MACRO_EX2, &shape);
    set_envelope(channel, mode, shape);
    if (kiln_voice_take(voice, KILN_MACRO_EX3, &channel->numerator) &&
        !runs[KILN_MACRO_ALGORITHM].present)
        channel->denominator = 1;
    if (kiln_voice_take(voice, KILN_MACRO_ALGORITHM, &channel->denominator) &&
        !runs[KILN_MACRO_EX3].present)
        channel->numerator = 1;
    channel->retunes |= runs[KILN_MACRO_EX3].stepped || runs[KILN_MACRO_ALGORITHM].stepped;
}

static void play_wave(const KilnVoice *voice, const KilnSampleChannel *shared)
{
    KilnDevice *device = voice->device;
    Channel *channel = channel_of(voice);
    const uint32_t base = voice->index * KILN_X1_VOICE_SIZE;
    const bool once = (channel->envelope.mode & (SHAPED | ONCE)) == (SHAPED | ONCE);

    channel->stale[WAVE] |= shared->reshaped;
    channel->stale[ENVELOPE] |=
        kiln_bytes_differ(&channel->envelope, &channel->written, sizeof channel->written);
    channel->written = channel->envelope;
    write_tables(voice);
    if ((shared->retuned || channel->retunes) && channel->numerator > 0 && channel->denominator > 0)
        channel->period =
            16 *
            (int32_t)((int64_t)shared->pitch * channel->denominator / channel->numerator >> 12 &
                      255);
    kiln_device_set(device, base + KILN_X1_WAVE, (int32_t)voice->index);
    kiln_sample_set(device, base + KILN_X1_STEP, 1, 2, (uint32_t)shared->pitch);
    kiln_device_set(device, base + KILN_X1_ENVELOPE_STEP, channel->period / 16);
    kiln_device_set(device, base + KILN_X1_ENVELOPE,
                    KILN_X1_ENVELOPES / KILN_X1_STEPS + (int32_t)voice->index);
    if (shared->starts || channel->rekeys)
        kiln_device_write(device, base + KILN_X1_CONTROL,
                          KILN_X1_KEY | KILN_X1_PLAYS_WAVE | (once ? KILN_X1_ONE_SHOT : 0));
}

static void play_sample(const KilnVoice *voice, const KilnSampleChannel *shared)
{
    KilnDevice *device = voice->device;
    const Channel *channel = channel_of(voice);
    const KilnSamplePlace *place = kiln_sample_place(voice);
    const uint32_t base = voice->index * KILN_X1_VOICE_SIZE;

    kiln_device_set(device, base + KILN_X1_LEVELS,
                    channel->envelope.sides[0] << 4 | channel->envelope.sides[1]);
    if (shared->retuned)
        kiln_device_set(device, base + KILN_X1_STEP, CLAMP(shared->pitch, 1, 255));
    if (!shared->starts || !place)
        return;

    const bool banked = ((const Options *)device->options)->banked;
    const uint32_t start =
        banked ? (uint32_t)channel->slot * KILN_X1_BANK_SIZE + place->start % KILN_X1_BANK_SIZE
               : place->start;

    if (banked)
        kiln_device_write(device, KILN_X1_BANKS + (uint32_t)channel->slot,
                          (int32_t)(place->start / KILN_X1_BANK_SIZE));
    kiln_device_set(device, base + KILN_X1_START, (int32_t)(start / KILN_X1_PAGE));
    kiln_device_set(device, base + KILN_X1_END,
                    256 - (int32_t)((start + place->room) / KILN_X1_PAGE));
    kiln_device_write(device, base + KILN_X1_CONTROL, KILN_X1_KEY);
}

static void play(KilnVoice *voice, KilnSampleChannel *shared)
{
    Channel *channel = channel_of(voice);

    take_macros(voice);
    if (voice->events & KILN_PAN_SET && !voice->device->setup.stereo)
        shared->sides[0] = shared->sides[1] = 15;
    for (size_t side = 0; side < 2; side++)
        channel->envelope.sides[side] =
            kiln_sample_channel_side(shared, &kiln_sample_state(voice->device)->traits, side);
    channel->period = CLAMP(channel->period + channel->slide, 0, 16 * 255);
    if (shared->stops || (shared->plays_wave ? voice->events & KILN_KEYED_ON : shared->starts))
        kiln_device_write(voice->device, voice->index * KILN_X1_VOICE_SIZE + KILN_X1_CONTROL, 0);
    if (voice->active)
        (shared->plays_wave ? play_wave : play_sample)(voice, shared);
    channel->rekeys = channel->retunes = false;
}

static void note(KilnVoice *voice, KilnSampleChannel *shared)
{
    kiln_sample_channel_rescale(shared, voice,
                                shared->plays_wave ? WAVE_CONSTANT : SAMPLE_CONSTANT);
    channel_of(voice)->slot = kiln_voice_instrument(voice)->x1.bank_slot & (KILN_X1_SLOTS - 1);
    channel_of(voice)->written.mode |= channel_of(voice)->envelope.mode & SHAPED ? -1 : 0;
}

static void effect(KilnVoice *voice, uint8_t code, uint8_t value)
{
    Channel *channel = channel_of(voice);

    if (code == SET_WAVE) {
        kiln_wave_choose(kiln_sample_wave(voice), voice->device->score->song, value);
        channel->rekeys = true;
    } else if (code == SET_SHAPE || code == SET_MODE) {
        set_envelope(channel, code == SET_MODE ? value : channel->envelope.mode,
                     code == SET_SHAPE ? value : channel->envelope.shape);
    } else if (code == SET_SLOT) {
        channel->slot = value % KILN_X1_SLOTS;
    } else if (code == SET_STEP && !kiln_sample_channel(voice)->plays_wave) {
        kiln_device_set(voice->device, voice->index * KILN_X1_VOICE_SIZE + KILN_X1_STEP,
                        MAX(value, 1));
    } else if (code == SET_PERIOD) {
        channel->period = 16 * value;
    } else if (code == SLIDE_UP || code == SLIDE_DOWN) {
        channel->slide = code == SLIDE_UP ? value : -value;
    } else if (code == SET_RATIO) {
        channel->numerator = value >> 4;
        channel->denominator = value & 15;
        channel->retunes = true;
    }
}

static void begin(KilnDevice *device)
{
    State *state = device->state;

    for (size_t i = 0; i < KILN_X1_VOICES; i++) {
        kiln_wave_init(&state->waves[i], KILN_X1_STEPS, 255);
        state->channels[i].envelope.shape = state->channels[i].written.mode = -1;
    }
    for (size_t i = 0; i < KILN_X1_SLOTS; i++)
        state->chip.banks[i] = (uint8_t)i;
}

static void configure(const KilnDevice *device, KilnDeviceSetup *setup)
{
    setup->stereo = ((const Options *)device->options)->stereo;
}

static void adjust_memory(KilnMemoryLayout *layout, const void *options)
{
    if (!((const Options *)options)->banked)
        return;
    layout->size = 1 << 24;
    layout->bank_size = KILN_X1_BANK_SIZE;
}

static void begin_vgm(KilnVgmPort *port)
{
    kiln_sample_vgm_rom(port, 0x91);
}

static void write_vgm(KilnVgmPort *port, uint16_t address, uint8_t value)
{
    if (address < KILN_X1_RAM_SIZE)
        kiln_vgm_register(port, address, value);
}

static const KilnMemoryLayout layout = {
    .instrument_type = KILN_TYPE_X1_010,
    .codec = KILN_CODEC_8_BIT,
    .size = KILN_X1_SLOTS * KILN_X1_BANK_SIZE,
    .alignment = KILN_X1_PAGE,
    .looping = KILN_LOOPS_NEVER,
};
static const KilnMemoryPlan plan = { { &layout, 1 }, .adjust = adjust_memory };

static const double clocks[] = { 16000000, 50e6 / 3, KILN_NTSC * 4 };
static const KilnChoice clock_names[] = {
    { 0, "16 MHz (Seta 1)" },
    { 1, "16.67 MHz (Seta 2)" },
    { 2, "14.32 MHz (NTSC)" },
    { 0 },
};
static const KilnField options[] = {
    KILN_CLOCK_CHOICE(Options, clock_names),
    KILN_CUSTOM_CLOCK(Options),
    { "stereo", N_("Stereo"), KILN_FIELD(Options, stereo), .max = 1 },
    { "isBanked", N_("Banked memory"), KILN_FIELD(Options, banked), .max = 1 },
};

static const KilnSampleDriver driver = {
    { KILN_SAMPLE_DRIVER(Options, State, clocks, plan), .effect = effect },
    .setup = { .divider = 512, .gain = 4 },
    .traits = {
        .voice = { KILN_SAMPLE_VOICE | KILN_KEY_UP_ENDS_ARPEGGIO | KILN_ONCE_KEPT_LEVEL,
                   .max_volume = 15, .raw_bits = 16 },
        .type = KILN_TYPE_X1_010,
        .quirks = KILN_NO_OFFSET,
        .scale = KILN_SCALE_FREQUENCY,
        .constant = WAVE_CONSTANT,
        .max_pitch = 0xFFFF,
        .max_pan = 15,
    },
    .waves = offsetof(State, waves),
    .wave_top = 255,
    .play = play,
    .configure = configure,
    .begin = begin,
    .note = note,
    .decode = kiln_x1_decode,
    .render = kiln_x1_render,
};

static const KilnEffect effects[] = {
    KILN_CHIP_EFFECT(SET_WAVE, N_("Wave"), N_("wavetable")),
    KILN_CHIP_EFFECT(SET_SHAPE, N_("Envelope shape"), N_("wavetable")),
    KILN_CHIP_EFFECT(SET_SLOT, N_("Bank slot"), N_("value")),
    KILN_LATE_EFFECT(SET_STEP, N_("Sample rate"), N_("rate")),
    KILN_LATE_EFFECT(SET_MODE, N_("Envelope mode"), N_("mode")),
    KILN_LATE_EFFECT(SET_PERIOD, N_("Envelope period"), N_("period")),
    KILN_LATE_EFFECT(SLIDE_UP, N_("Envelope slide up"), N_("speed")),
    KILN_LATE_EFFECT(SLIDE_DOWN, N_("Envelope slide down"), N_("speed")),
    KILN_LATE_EFFECT(SET_RATIO, N_("Envelope follows the note"), N_("numerator"),
                     N_("denominator")),
};
static const KilnChannelGroup channels[] = { KILN_SAMPLE_CHANNELS(KILN_X1_VOICES, KILN_TYPE_X1_010,
                                                                  15) };

const KilnChipInfo kiln_chip_x1_010 = {
    0xB0,
    "Seta/Allumer X1-010",
    KILN_TABLE(channels),
    KILN_TABLE(effects),
    KILN_TABLE(options),
    &driver.base,
    "A change of bank does not reach a sample that is playing. VGM files cannot hold the banks.",
    &(const KilnVgmChip){ KILN_VGM_X1_010, .begin = begin_vgm, .write = write_vgm },
};
