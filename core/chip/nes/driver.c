#include "core/chip/step/driver.h"
#include "core/base/i18n.h"
#include "core/chip/nes/emulator.h"
#include "core/chip/nes/samples.h"
#include "core/chip/rows.h"
#include "core/chip/vgm.h"

enum { TRIANGLE = KILN_NES_TRIANGLE, NOISE = KILN_NES_NOISE, DPCM = KILN_NES_DPCM };
enum { CLOCK_PAL = 1, NO_SWEEP = 0x08, SILENCE = 0x30, ID_5E01 = 0xF1 };

typedef struct {
    KilnClockOptions clock;
    bool delta_coded;
} Options;

static const KilnField options[] = {
    KILN_CLOCK_CHOICE(Options, kiln_nes_clock_names),
    KILN_CUSTOM_CLOCK(Options),
    { "dpcmMode", N_("Samples start as DPCM, not PCM"), KILN_FIELD(Options, delta_coded), .max = 1,
      .initial = 1 },
};

typedef struct {
    uint8_t duty, sweep, envelope_mode, length;
    int32_t high_bits; /* of the period as last written, or -1. Writing them restarts a pulse. */
} Channel;

typedef struct {
    KilnNes nes;
    Channel channels[DPCM];
    uint8_t linear_counter;
    KilnNesSamples samples;
} State;

#define QUIRKS                                                                                     \
    (KILN_KEY_UP_ENDS_ARPEGGIO | KILN_LEGATO_ADDS_ARPEGGIO | KILN_IGNORES_SAME_VOLUME |            \
     KILN_ONCE_KEPT_LEVEL | KILN_VOLUME_WRAPS)

static const KilnVoiceTraits tone_traits = { QUIRKS, KILN_VOLUME_LINEAR_ONCE_LOG, .max_volume = 15,
                                             .raw_bits = 11 };
static const KilnVoiceTraits noise_traits = { QUIRKS | KILN_INDEXED, KILN_VOLUME_LINEAR_ONCE_LOG,
                                              .max_volume = 15, .raw_bits = 5 };

static State *state_of(const KilnVoice *voice)
{
    return voice->device->state;
}

static Channel *channel_of(const KilnVoice *voice)
{
    return &state_of(voice)->channels[voice->index];
}

static void put(const KilnVoice *voice, uint32_t number, int32_t value)
{
    kiln_device_write(voice->device, 4 * voice->index + number, value);
}

/* The triangle has no volume: it runs or it does not. */
static void put_volume(const KilnVoice *voice, int32_t volume)
{
    const Channel *channel = channel_of(voice);
    const int32_t mode = voice->active ? channel->envelope_mode << 4 | (volume & 15) : SILENCE;

    if (voice->index == TRIANGLE)
        put(voice, KILN_NES_CONTROL,
            voice->active && volume > 0 ? state_of(voice)->linear_counter : 0);
    else
        put(voice, KILN_NES_CONTROL, (channel->duty & 3) << 6 | mode);
}

static KilnDeviceSetup setup(G_GNUC_UNUSED const KilnDevice *device)
{
    /* Furnace's scale, less the little that its whole-number tables lose. */
    return (KilnDeviceSetup){ .divider = 1, .write_clocks = 1, .gain = 1.94F };
}

static void update(KilnDevice *device, G_GNUC_UNUSED const KilnScore *before)
{
    const KilnMemory *memory = kiln_device_memory(device, 0);
    State *state = device->state;

    state->nes.memory = memory->bytes;
    state->nes.memory_size = kiln_value_size(memory->bytes);
    kiln_stream_update(&state->samples.stream, device);
}

static void reset(KilnDevice *device)
{
    const Options *chosen = device->options;
    State *state = device->state;

    kiln_nes_reset(&state->nes, chosen->clock.choice == CLOCK_PAL, device->info->id == ID_5E01);
    kiln_nes_samples_reset(&state->samples, &device->voices[DPCM], chosen->delta_coded);
    update(device, NULL);
    state->linear_counter = UINT8_MAX;
    kiln_device_write(device, KILN_NES_STATUS, 0x0F);
    for (uint32_t i = 0; i < DPCM; i++) {
        KilnVoice *voice = &device->voices[i];

        kiln_voice_init(voice, i == NOISE ? &noise_traits : &tone_traits,
                        (KilnScale){ .kind = KILN_SCALE_PERIOD, .factor = device->clock / 16 });
        state->channels[i] =
            (Channel){ .sweep = NO_SWEEP, .envelope_mode = 3, .length = 31, .high_bits = -1 };
        put_volume(voice, 0);
        if (i < TRIANGLE)
            put(voice, KILN_NES_SWEEP, NO_SWEEP);
    }
}

static bool start(KilnVoice *voice, bool moves)
{
    return voice->index != DPCM || kiln_nes_samples_start(&state_of(voice)->samples, voice, moves);
}

/* Before `proper_noise_layout`, each octave had the slowest twelve rates, but for a few notes. */
static int32_t old_noise_rate(int32_t note)
{
    const int32_t octave = note / 12, step = note % 12;

    if (octave < 1)
        return MIN(15 - step, 6);
    if (octave > 7)
        return 15;
    return octave >= 3 && octave % 2 == 1 && step < 4 ? 3 - step : 15 - step;
}

static void put_noise(const KilnVoice *voice)
{
    const KilnPitch *pitch = &voice->pitch;
    const int32_t note = kiln_voice_index(voice), slowest = state_of(voice)->nes.is_5e01 ? 31 : 15;
    const bool cycles = slowest > 15 || kiln_device_compat(voice->device)->proper_noise_layout;
    const int32_t rate = cycles ? ~note & slowest : old_noise_rate(note);

    put(voice, KILN_NES_LOW,
        channel_of(voice)->duty << 7 | (pitch->raw ? kiln_voice_register(voice) & slowest : rate));
    put(voice, KILN_NES_HIGH, channel_of(voice)->length << 3);
}

static void put_period(const KilnVoice *voice)
{
    const int32_t wanted = kiln_voice_register(voice) - !voice->pitch.raw,
                  period = CLAMP(wanted, 0, 2047);
    Channel *channel = channel_of(voice);

    /* A sweep has moved the period since it was written. */
    if (voice->events & KILN_KEYED_ON && channel->sweep != NO_SWEEP)
        channel->high_bits = -1;
    put(voice, KILN_NES_LOW, period);
    if (period >> 8 != channel->high_bits || voice->index == TRIANGLE)
        put(voice, KILN_NES_HIGH, channel->length << 3 | period >> 8);
    if (period > 0)
        channel->high_bits = period >> 8;
}

static void tick_channel(KilnVoice *voice)
{
    const KilnCompat *compat = kiln_device_compat(voice->device);
    const bool triangle = voice->index == TRIANGLE, noise = voice->index == NOISE;
    const uint32_t events = voice->events;
    Channel *channel = channel_of(voice);
    bool moved = events & (KILN_PITCH_CHANGED | KILN_KEYED_ON | KILN_KEYED_OFF);
    int32_t duty = 0;
    const bool new_duty = !triangle && kiln_voice_take(voice, KILN_MACRO_DUTY, &duty);

    if (new_duty)
        channel->duty = (uint8_t)(noise && !compat->proper_noise_layout ? duty != 0 : duty);
    if (triangle && state_of(voice)->nes.is_5e01 && kiln_voice_take(voice, KILN_MACRO_DUTY, &duty))
        put(voice, KILN_NES_SWEEP, duty);
    if (events & KILN_LEVEL_STEPPED || new_duty || events & KILN_KEYED_OFF)
        put_volume(voice, voice->level);
    else if ((events & KILN_VOLUME_SET && voice->active) ||
             (events & KILN_KEYED_ON && (triangle || !compat->broken_out_vol2)))
        put_volume(voice, triangle ? 1 : voice->volume);

    moved |= (triangle && events & KILN_LEVEL_STEPPED) || (noise && new_duty);
    if (!noise && kiln_voice_resets_phase(voice)) {
        channel->high_bits = -1;
        moved = true;
    }
    if (moved && noise)
        put_noise(voice);
    else if (moved)
        put_period(voice);
}

static void tick(KilnDevice *device)
{
    for (uint32_t i = 0; i < DPCM; i++)
        tick_channel(&device->voices[i]);
    kiln_nes_samples_tick(&((State *)device->state)->samples, &device->voices[DPCM]);
}

enum {
    SET_LEVEL = 0x11,
    SET_DUTY,
    SWEEP_UP,
    SWEEP_DOWN,
    SET_ENVELOPE,
    SET_LENGTH,
    SET_FRAMES,
    SET_LINEAR = 0x19
};

static void channel_effect(KilnVoice *voice, uint8_t code, uint8_t value)
{
    Channel *channel = channel_of(voice);

    if (code == SWEEP_UP || code == SWEEP_DOWN) {
        channel->sweep = value ? (value & 0x77) | (code == SWEEP_UP ? 0x88 : 0x80) : NO_SWEEP;
        put(voice, KILN_NES_SWEEP, channel->sweep);
    } else if (code == SET_DUTY && voice->index == TRIANGLE) {
        put(voice, KILN_NES_SWEEP, value);
    } else if (code == SET_LENGTH) {
        channel->length = value & 31;
        channel->high_bits = -1;
        voice->events |= KILN_PITCH_CHANGED;
    } else {
        if (code == SET_DUTY)
            channel->duty = value;
        else if (code == SET_ENVELOPE)
            channel->envelope_mode = value & 3;
        else
            state_of(voice)->linear_counter = value;
        if (voice->index != NOISE)
            put_volume(voice, voice->level);
        if (voice->index >= TRIANGLE)
            voice->events |= KILN_PITCH_CHANGED;
    }
}

static void effect(KilnVoice *voice, uint8_t code, uint8_t value)
{
    if (code == SET_LEVEL)
        kiln_device_write(voice->device, KILN_NES_DPCM_LEVEL, value & 0x7F);
    else if (code == SET_FRAMES)
        kiln_device_write(voice->device, KILN_NES_FRAME_COUNTER, value ? 0x80 : 0);
    else if (code == KILN_NES_SAMPLE_MODE || code == KILN_NES_SAMPLE_RATE)
        kiln_nes_samples_effect(&state_of(voice)->samples, voice->device, code, value);
    else
        channel_effect(voice, code, value);
}

static void set_bank(KilnVoice *voice, uint8_t bank)
{
    kiln_stream_set_bank(&state_of(voice)->samples.stream, voice->device, bank);
}

static void feed(KilnDevice *device, uint32_t time)
{
    kiln_nes_samples_feed(&((State *)device->state)->samples, device, time);
}

static void write(KilnDevice *device, uint32_t time, uint16_t address, uint8_t value)
{
    kiln_nes_write(&((State *)device->state)->nes, &device->output, time, address, value);
}

static void end_block(KilnDevice *device, uint32_t length)
{
    State *state = device->state;

    kiln_nes_end_block(&state->nes, &device->output, length);
    kiln_stream_end_block(&state->samples.stream, length);
}

static void adjust_memory(KilnMemoryLayout *layout, const void *chosen)
{
    layout->standby = !((const Options *)chosen)->delta_coded;
}

static const KilnMemoryPlan memory_plan = { { &kiln_nes_memory, 1 }, .adjust = adjust_memory };

static const KilnDriverClass driver = {
    sizeof(Options),  sizeof(State),          KILN_TABLE(kiln_nes_clocks),
    .setup = setup,   .reset = reset,         .tick = tick,
    .effect = effect, .write = write,         .end_block = end_block,
    .start = start,   .set_bank = set_bank,   .feed = feed,
    .update = update, .memory = &memory_plan,
};

static const KilnEffect effects[] = {
    KILN_CHIP_EFFECT(SET_LEVEL, N_("DPCM level"), N_("level")),
    KILN_CHIP_EFFECT(SET_FRAMES, N_("Five-step frame counter"), N_("on")),
    KILN_CHIP_EFFECT(KILN_NES_SAMPLE_MODE, N_("Samples as DPCM, not PCM"), N_("on")),
    KILN_CHIP_EFFECT(KILN_NES_SAMPLE_RATE, N_("DPCM rate"), N_("rate")),
};

/* The noise has the first three, the pulses the first five. */
static const KilnEffect pulse_effects[] = {
    KILN_CHIP_EFFECT(SET_DUTY, N_("Duty cycle, or short noise"), N_("mode")),
    KILN_CHIP_EFFECT(SET_ENVELOPE, N_("Envelope (0 decays, 1 is timed, 2 repeats, 3 is constant)"),
                     N_("mode")),
    KILN_CHIP_EFFECT(SET_LENGTH, N_("Length counter"), N_("length")),
    KILN_CHIP_EFFECT(SWEEP_UP, N_("Sweep up"), N_("time"), N_("shift")),
    KILN_CHIP_EFFECT(SWEEP_DOWN, N_("Sweep down"), N_("time"), N_("shift")),
};

/* The last is the 5E01's alone. */
static const KilnEffect triangle_effects[] = {
    KILN_CHIP_EFFECT(SET_LENGTH, N_("Length counter"), N_("length")),
    KILN_CHIP_EFFECT(SET_LINEAR, N_("Linear counter (128 and up hold)"), N_("length")),
    KILN_CHIP_EFFECT(SET_DUTY, N_("Waveform (triangle, saw, square, sine)"), N_("shape")),
};

#define CHANNELS(third_name, third_effects)                                                            \
    {                                                                                                  \
        N_("Pulse"),                                                                                   \
        KILN_CHANNEL_PULSE,                                                                            \
        2,                                                                                             \
        1,                                                                                             \
        KILN_TYPE_NES,                                                                                 \
        15,                                                                                            \
        .effects = KILN_TABLE(pulse_effects)                                                           \
    },                                                                                                 \
        { third_name,                                                                                  \
          KILN_CHANNEL_WAVE,                                                                           \
          1,                                                                                           \
          0,                                                                                           \
          KILN_TYPE_NES,                                                                               \
          15,                                                                                          \
          .effects = { triangle_effects, third_effects } },                                            \
        { N_("Noise"), KILN_CHANNEL_NOISE, 1, 0, KILN_TYPE_NES, 15, .effects = { pulse_effects, 3 } }, \
    {                                                                                                  \
        N_("DPCM"), KILN_CHANNEL_SAMPLE, 1, 0, KILN_TYPE_NES, 15, .takes_samples = true                \
    }

static const KilnChannelGroup channels[] = { CHANNELS(N_("Triangle"), 2) };
static const KilnChannelGroup channels_5e01[] = { CHANNELS(N_("Wave"), 3) };

/* The format has no banks, so a bank is copied into place whenever it is chosen. */
static void write_vgm(KilnVgmPort *port, uint16_t address, uint8_t value)
{
    enum { NES_RAM = 0xC2, WINDOW = 0xC000 };
    const KilnMemory *memory = kiln_device_memory(port->device, 0);
    const uint32_t first = (uint32_t)value * KILN_NES_BANK_SIZE;

    if (address != KILN_NES_BANK)
        kiln_vgm_register(port, address, value);
    else if (first < memory->used)
        kiln_vgm_ram(port, NES_RAM, WINDOW, memory->bytes + first,
                     MIN(memory->used - first, (uint32_t)KILN_NES_BANK_SIZE));
}

static const KilnVgmChip vgm = { KILN_VGM_NES, .write = write_vgm };
static const char not_emulated[] = "Interrupts, and the cycles that fetching a sample takes.";

const KilnChipInfo kiln_chip_nes = {
    0x06,
    "NES (Ricoh 2A03)",
    KILN_TABLE(channels),
    KILN_TABLE(effects),
    KILN_TABLE(options),
    &driver,
    not_emulated,
    &vgm,
};

const KilnChipInfo kiln_chip_5e01 = {
    ID_5E01, "5E01",       KILN_TABLE(channels_5e01), KILN_TABLE(effects), KILN_TABLE(options),
    &driver, not_emulated,
};
