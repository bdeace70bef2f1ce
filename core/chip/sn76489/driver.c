#include "core/chip/step/driver.h"
#include "core/chip/sn76489/emulator.h"
#include "core/chip/vgm.h"

enum { NOISE = KILN_SN_NOISE, MAX_PERIOD = 1023 };
/* The noise mode, as the duty macro gives it. */
enum { WHITE = 1, FOLLOWS_TONE = 2 };

typedef struct {
    KilnSnModel model;
    uint8_t divider;
    uint8_t noise_steps; /* in a cycle of the thin pulse, as Furnace tunes it */
    bool stereo;
} Variant;

static const Variant variants[] = {
    { { 0x8000, 0x8000, 1, 8, .inverted = true }, 16, 16, false },
    { { 0x4000, 0x4000, 1, 2, .inverted = true, .zero_is_1024 = true }, 16, 15, false },
    { { 0x4000, 0x0F35, 1, 2, .inverted = true, .zero_is_1024 = true }, 16, 15, false },
    { { 0x8000, 0x8000, 1, 8, .inverted = true }, 16, 16, true },
    { { 0x10000, 0x10000, 4, 8, .zero_is_1024 = true }, 16, 15, false },
    { { 0x10000, 0x10000, 4, 8, .zero_is_1024 = true }, 16, 15, false },
    { { 0x8000, 0x8000, 2, 32, .inverted = true, .zero_is_1024 = true, .ncr = true },
      16,
      15,
      false },
    { { 0x8000, 0x8000, 2, 32, .zero_is_1024 = true, .ncr = true }, 16, 15, false },
    { { 0x4000, 0x4000, 1, 2, .inverted = true, .zero_is_1024 = true }, 2, 15, false },
    { { 0x10000, 0x10000, 4, 8, .zero_is_1024 = true }, 2, 15, false },
};

static const KilnChoice variant_names[] = {
    { 0, "Sega VDP" },
    { 1, "SN76489" },
    { 2, N_("SN76489, Atari-like noise") },
    { 3, "Game Gear" },
    { 4, "SN76489A" },
    { 5, "SN76496" },
    { 6, "NCR 8496" },
    { 7, "Tandy PSSJ" },
    { 8, "SN94624" },
    { 9, "SN76494" },
    { 0 },
};

static const double clocks[] = {
    KILN_NTSC, KILN_PAL * 4 / 5, 4e6, KILN_NTSC / 2, 3e6, 2e6, KILN_NTSC / 8,
};

static const KilnChoice clock_names[] = {
    { 0, "3.58 MHz (NTSC)" }, { 1, "3.55 MHz (PAL)" }, { 2, "4 MHz" },   { 3, "1.79 MHz" },
    { 4, "3 MHz" },           { 5, "2 MHz" },          { 6, "447 kHz" }, { 0 },
};

typedef struct {
    KilnClockOptions clock;
    int32_t variant;
    bool no_phase_reset, no_easy_noise;
} Options;

static const KilnField options[] = {
    KILN_CLOCK_CHOICE(Options, clock_names),
    KILN_CUSTOM_CLOCK(Options),
    { "chipType", N_("Model"), KILN_FIELD(Options, variant), .max = 9, .choices = variant_names },
    { "noPhaseReset", N_("Noise runs on when its pitch changes"),
      KILN_FIELD(Options, no_phase_reset), .max = 1 },
    { "noEasyNoise", N_("Highest notes follow the scale, not the periods"),
      KILN_FIELD(Options, no_easy_noise), .max = 1 },
};

typedef struct {
    KilnSn sn;
    uint8_t sides[KILN_SN_CHANNELS];
    int32_t noise_mode, noise_rate;
    bool noise_mode_set;
} State;

static const KilnVoiceTraits traits = {
    .quirks = KILN_KEY_UP_ENDS_ARPEGGIO | KILN_KEY_UP_ENDS_GLIDE | KILN_LEGATO_ADDS_ARPEGGIO |
              KILN_IGNORES_SAME_VOLUME | KILN_ONCE_SKIPPED_SAME_VOLUME | KILN_SLIDES_FROM_LEVEL,
    .law = KILN_VOLUME_LOG,
    .max_volume = 15,
    .raw_bits = 10,
    .lowest_slide = 12,
};

static const Variant *variant_of(const KilnDevice *device)
{
    const size_t index = (size_t)((const Options *)device->options)->variant;

    return &variants[index < G_N_ELEMENTS(variants) ? index : 0];
}

static KilnDeviceSetup setup(const KilnDevice *device)
{
    const Variant *variant = variant_of(device);

    return (
        KilnDeviceSetup){ .divider = variant->divider, .gain = 0.375F, .stereo = variant->stereo };
}

static void reset(KilnDevice *device)
{
    const Options *chosen = device->options;
    State *state = device->state;

    kiln_sn_reset(&state->sn, &variant_of(device)->model);
    for (uint32_t i = 0; i < KILN_SN_CHANNELS; i++) {
        const uint32_t steps = i == NOISE ? variant_of(device)->noise_steps : 16;
        const KilnScale scale = {
            .kind = KILN_SCALE_PERIOD,
            .factor = device->clock_rate * 4 / steps,
            .stepped_below = chosen->no_easy_noise ? 0 : 16,
        };

        kiln_voice_init(&device->voices[i], &traits, scale);
        state->sides[i] = KILN_BOTH_SIDES;
        kiln_device_write(device, KILN_SN_DATA_PORT, (int32_t)(0x9F | i << 5));
    }
    state->noise_mode = WHITE | FOLLOWS_TONE;
    state->noise_mode_set = true;
    state->noise_rate = -1;
}

static void write_register(KilnDevice *device, uint32_t number, int32_t nibble)
{
    kiln_device_write(device, KILN_SN_DATA_PORT, (int32_t)(0x80 | number << 4) | (nibble & 15));
}

static void write_period(KilnDevice *device, uint32_t channel, int32_t period)
{
    write_register(device, 2 * channel, period);
    kiln_device_write(device, KILN_SN_DATA_PORT, period >> 4);
}

static int32_t period_of(KilnVoice *voice)
{
    enum { HIGHEST_ARPEGGIO = 96 };
    const KilnSong *song = voice->device->score->song;

    /* Without the stepped top notes, an arpeggio that overwrites the base folds down by octaves. */
    if (voice->macros.runs[KILN_MACRO_ARPEGGIO].stepped && !kiln_pitch_has_arpeggio_term(song) &&
        !voice->sliding && !voice->pitch.raw && !voice->scale.stepped_below &&
        voice->heard_note > HIGHEST_ARPEGGIO) {
        voice->heard_note -= (voice->heard_note - HIGHEST_ARPEGGIO + 11) / 12 * 12;
        voice->pitch.base = kiln_pitch_base(&voice->scale, song, voice->heard_note);
    }

    const int32_t period = kiln_voice_register(voice);

    if (song->compat.sn_no_low_periods && !voice->pitch.raw &&
        (voice->index == NOISE ? voice->heard_note > 93 : period < 8))
        return 1;
    return CLAMP(period, 0, MAX_PERIOD);
}

/* The three fixed noise rates are the notes C, C# and D. Other notes give a negative number. */
static int32_t fixed_noise_rate(const KilnVoice *voice)
{
    int32_t step = 0;

    if (voice->pitch.raw)
        return 2 - voice->pitch.base % 12;
    kiln_voice_take(voice, KILN_MACRO_ARPEGGIO, &step);

    const int32_t note =
        kiln_arpeggio_semitones(step) + (kiln_arpeggio_is_fixed(step) ? 0 : voice->note);

    return note % 12 < 0 ? -1 : 2 - note % 12;
}

static void tick_noise(KilnDevice *device)
{
    const bool reseeds = !((const Options *)device->options)->no_phase_reset;
    KilnVoice *voice = &device->voices[NOISE];
    State *state = device->state;
    int32_t mode = state->noise_mode;

    if (kiln_voice_take(voice, KILN_MACRO_DUTY, &mode))
        state->noise_mode_set |=
            mode != state->noise_mode || kiln_device_compat(device)->sn_duty_reset;
    state->noise_mode = mode;

    const bool moved = voice->events & KILN_PITCH_CHANGED;
    const bool restarted = state->noise_mode_set || kiln_voice_resets_phase(voice);
    const int32_t rate = mode & FOLLOWS_TONE ? 3 : fixed_noise_rate(voice);

    state->noise_mode_set = false;
    if ((!moved && !restarted) || rate < 0)
        return;
    if (restarted || reseeds || rate != state->noise_rate)
        write_register(device, 2 * NOISE, rate | (mode & WHITE) << 2);
    state->noise_rate = rate;
    if (mode & FOLLOWS_TONE && restarted)
        write_register(device, 2 * 2 + 1, 15);
    if (mode & FOLLOWS_TONE && moved)
        write_period(device, 2, period_of(voice));
}

static void tick(KilnDevice *device)
{
    State *state = device->state;

    for (uint32_t i = 0; i < NOISE; i++)
        if (device->voices[i].events & KILN_PITCH_CHANGED)
            write_period(device, i, period_of(&device->voices[i]));
    tick_noise(device);
    for (uint32_t i = 0; i < KILN_SN_CHANNELS; i++) {
        const KilnVoice *voice = &device->voices[i];

        if (voice->active && voice->events & (KILN_KEYED_ON | KILN_VOLUME_SET | KILN_LEVEL_STEPPED))
            write_register(device, 2 * i + 1, ~voice->level);
        else if (voice->events & KILN_KEYED_OFF)
            write_register(device, 2 * i + 1, 15);
        kiln_voice_take_sides(voice, &state->sides[i]);
    }
    if (device->setup.stereo)
        kiln_device_set(device, KILN_SN_STEREO_PORT, kiln_sides_to_nibbles(state->sides));
}

static void effect(KilnVoice *voice, G_GNUC_UNUSED uint8_t code, uint8_t value)
{
    State *state = voice->device->state;

    state->noise_mode = (value & 1 ? WHITE : 0) | (value & 0x10 ? FOLLOWS_TONE : 0);
    state->noise_mode_set = true;
}

static const KilnStepClass class = {
    KILN_STEP_CLASS(Options, State, clocks, kiln_sn_emulator, reset, tick),
    .driver.setup = setup,
    .driver.effect = effect,
};

static const KilnEffect effects[] = {
    KILN_CHIP_EFFECT(0x20, N_("Noise mode"), N_("pitched by square 3"), N_("white")),
};

static const KilnChannelGroup channels[] = {
    { N_("Square"), KILN_CHANNEL_PULSE, 3, 1, KILN_TYPE_SN76489, .max_volume = 15 },
    { N_("Noise"), KILN_CHANNEL_NOISE, 1, 0, KILN_TYPE_SN76489, .max_volume = 15 },
};

static void begin_vgm(KilnVgmPort *port)
{
    enum { TAPS = 0x28, WIDTH = 0x2A, FLAGS };
    const Variant *variant = variant_of(port->device);
    const KilnSnModel *model = &variant->model;

    port->header[TAPS] = (uint8_t)(model->low_tap | model->high_tap);
    port->header[WIDTH] = (uint8_t)g_bit_storage(model->top_bit);
    port->header[FLAGS] = (uint8_t)(model->zero_is_1024 | !variant->stereo << 2 |
                                    (variant->divider == 2) << 3 | model->ncr << 4);
}

static void write_vgm(KilnVgmPort *port, uint16_t address, uint8_t value)
{
    static const uint8_t commands[2][2] = { { 0x50, 0x4F }, { 0x30, 0x3F } };

    KILN_VGM_COMMAND(port, commands[port->second][address == KILN_SN_STEREO_PORT], value);
}

static const KilnVgmChip vgm = { KILN_VGM_SN76489, .begin = begin_vgm, .write = write_vgm };

const KilnChipInfo kiln_chip_sn76489 = {
    0x03,          "TI SN76489", KILN_TABLE(channels), KILN_TABLE(effects), KILN_TABLE(options),
    &class.driver, .vgm = &vgm,
};
