#include "core/chip/step/driver.h"
#include "core/chip/namco-wsg/emulator.h"

enum { CHANNELS = KILN_WSG_MAX_CHANNELS, STEPS = KILN_WSG_STEPS, REGISTERS = 64 };
enum { PAC_MAN_ID = 0xB9, C15_ID, C30_ID, POLE_POSITION_ID = 0xE4 };

typedef struct {
    KilnClockOptions clock;
    bool fixed_waves, noise_follows_note;
} Options;

static const KilnField options[] = {
    KILN_CUSTOM_CLOCK(Options),
    { "romMode", N_("The first wavetables stay in memory, and channels choose among them"),
      KILN_FIELD(Options, fixed_waves), .max = 1 },
};

static const KilnField c30_options[] = {
    KILN_CUSTOM_CLOCK(Options),
    { "newNoise", N_("The noise rises steadily with the note"),
      KILN_FIELD(Options, noise_follows_note), .max = 1, .initial = 1 },
};

typedef struct {
    KilnPan pan;
    int32_t rear[2], frequency;
    bool noise, wave_waits;
} Channel;

typedef struct {
    KilnWsg wsg;
    Channel channels[CHANNELS];
    KilnWave waves[CHANNELS];
} State;

static const KilnWsgModel *model_of(const KilnDevice *device)
{
    const uint32_t id = device->info->id;

    return &kiln_wsg_models[id == POLE_POSITION_ID ? KILN_WSG_POLE_POSITION : id - PAC_MAN_ID];
}

static bool has_fixed_waves(const KilnDevice *device)
{
    return ((const Options *)device->options)->fixed_waves;
}

static KilnDeviceSetup setup(const KilnDevice *device)
{
    const KilnWsgModel *model = model_of(device);

    return (KilnDeviceSetup){ .divider = 32,
                              .gain = 1.0F / 128 / (float)model->channels,
                              .stereo = model->stereo };
}

static void put_wave(KilnDevice *device, uint32_t slot, const KilnWave *wave)
{
    kiln_device_set_nibbles(device, model_of(device)->waves + slot * STEPS / 2, wave,
                            KILN_HIGH_NIBBLE_FIRST, 0);
}

static void put_fixed_waves(KilnDevice *device)
{
    KilnWave wave;

    for (uint32_t slot = 0; slot < KILN_WSG_WAVES && has_fixed_waves(device); slot++) {
        kiln_wave_init(&wave, STEPS, 15);
        kiln_wave_choose(&wave, device->score->song, (int32_t)slot);
        put_wave(device, slot, &wave);
    }
}

static void reset(KilnDevice *device)
{
    static const KilnVoiceTraits traits = {
        KILN_USUAL_QUIRKS | KILN_KEY_UP_ENDS_ARPEGGIO | KILN_SLIDES_FROM_LEVEL |
            KILN_WIDE_PITCH_MACRO,
        KILN_VOLUME_LINEAR,
        .max_volume = 15,
        .raw_bits = 20,
    };
    State *state = device->state;
    KilnScale scale = kiln_frequency_scale(device->clock, 1 << 22);

    scale.slide_step = 8;
    kiln_wsg_reset(&state->wsg, model_of(device));
    kiln_step_init_voices(device, &traits, scale);
    kiln_step_init_waves(device, STEPS, 15);
    for (uint32_t i = 0; i < CHANNELS; i++)
        state->channels[i].pan = (KilnPan){ 15, 15 };
    put_fixed_waves(device);
}

static void tick_channel(KilnVoice *voice, Channel *channel)
{
    KilnDevice *device = voice->device;
    KilnWave *wave = kiln_step_wave(voice);
    const bool narrow = device->info->id == POLE_POSITION_ID;
    int32_t noise = channel->noise;

    if (kiln_table_is_due(device, kiln_voice_tick_wave(voice, wave), &channel->wave_waits) &&
        !has_fixed_waves(device))
        put_wave(device, voice->index, wave);
    if (model_of(device)->stereo)
        kiln_voice_take_pan(voice, 4, &channel->pan);
    kiln_voice_take(voice, KILN_MACRO_EX1, &channel->rear[0]);
    kiln_voice_take(voice, KILN_MACRO_EX2, &channel->rear[1]);
    kiln_voice_take(voice, KILN_MACRO_DUTY, &noise);
    channel->noise = noise;
    if (voice->events & KILN_MOVED)
        channel->frequency = kiln_voice_limited(voice, 0, 0, narrow ? 0xFFFF : 0xFFFFF);
}

static void fill_settings(const KilnVoice *voice, const Channel *channel, int32_t *settings)
{
    const KilnDevice *device = voice->device;
    const KilnWave *wave = kiln_step_wave(voice);
    const int32_t level = kiln_voice_heard_level(voice) & 15;
    const bool rises = ((const Options *)device->options)->noise_follows_note && !voice->pitch.raw;

    settings[KILN_WSG_FREQUENCY] =
        channel->noise && rises ? MIN(channel->frequency >> 9, 255) : channel->frequency;
    settings[KILN_WSG_WAVE] = has_fixed_waves(device) ? wave->number & 7 : (int32_t)voice->index;
    settings[KILN_WSG_LEFT] = level * channel->pan.left / 15;
    settings[KILN_WSG_RIGHT] = level * channel->pan.right / 15;
    settings[KILN_WSG_REAR_LEFT] = level * (channel->rear[0] & 15) / 15;
    settings[KILN_WSG_REAR_RIGHT] = level * (channel->rear[1] & 15) / 15;
    settings[KILN_WSG_NOISE] = channel->noise;
}

static void put_settings(KilnDevice *device)
{
    const KilnWsgModel *model = model_of(device);
    int32_t bytes[REGISTERS] = { 0 };
    uint64_t used = 0;

    for (uint32_t i = 0; i < model->channels; i++) {
        int32_t settings[KILN_WSG_SETTINGS];

        fill_settings(&device->voices[i], &((State *)device->state)->channels[i], settings);
        for (const KilnWsgField *field = model->fields; field->width; field++) {
            const uint32_t address = kiln_wsg_address(model, field, i);
            const int32_t bits =
                settings[field->setting] >> field->from & ((1 << field->width) - 1);

            bytes[address] |= i == 0 || !field->first_only ? bits << field->shift : 0;
            used |= UINT64_C(1) << address;
        }
    }
    for (; used; used &= used - 1) {
        const uint32_t address = (uint32_t)__builtin_ctzll(used);

        kiln_device_set(device, model->registers + address, bytes[address]);
    }
}

/* The registers hold nothing but what the channels say, so unheard they can wait. */
static void tick(KilnDevice *device)
{
    for (uint32_t i = 0; i < model_of(device)->channels; i++)
        tick_channel(&device->voices[i], &((State *)device->state)->channels[i]);
    if (!device->output.skipping)
        put_settings(device);
}

static void effect(KilnVoice *voice, uint8_t code, uint8_t value)
{
    if (code == KILN_SET_NOISE)
        ((State *)voice->device->state)->channels[voice->index].noise = value;
    kiln_step_effect(voice, code, value);
}

static void update(KilnDevice *device, const KilnScore *before)
{
    kiln_step_update(device, before);
    put_fixed_waves(device);
}

static const double clocks[] = { 3072000 };

static const KilnStepClass class = {
    KILN_STEP_CLASS(Options, State, clocks, kiln_wsg_emulator, reset, tick),
    KILN_STEP_HOOKS(effect, kiln_step_start, update),
    KILN_STEP_WAVES(State),
    .driver.setup = setup,
};

static const KilnEffect c30_effects[] = {
    KILN_WAVE_EFFECT,
    KILN_CHIP_EFFECT(KILN_SET_NOISE, N_("Noise"), N_("on")),
};

static const KilnChannelGroup three[] = {
    { N_("Channel"), KILN_CHANNEL_WAVE, 3, 1, KILN_TYPE_NAMCO_WSG, 15 },
};

static const KilnChannelGroup eight[] = {
    { N_("Channel"), KILN_CHANNEL_WAVE, CHANNELS, 1, KILN_TYPE_NAMCO_WSG, 15 },
};

const KilnChipInfo kiln_chip_namco_wsg = {
    PAC_MAN_ID,          "Namco WSG",   KILN_TABLE(three), KILN_TABLE(kiln_wave_effects),
    KILN_TABLE(options), &class.driver,
};

const KilnChipInfo kiln_chip_namco_c15 = {
    C15_ID,
    "Namco C15 WSG",
    KILN_TABLE(eight),
    KILN_TABLE(kiln_wave_effects),
    KILN_TABLE(options),
    &class.driver,
};

const KilnChipInfo kiln_chip_namco_c30 = {
    C30_ID,
    "Namco C30 WSG",
    KILN_TABLE(eight),
    KILN_TABLE(c30_effects),
    KILN_TABLE(c30_options),
    &class.driver,
};

const KilnChipInfo kiln_chip_pole_position = {
    POLE_POSITION_ID,         "Namco Pole Position WSG",
    KILN_TABLE(eight),        KILN_TABLE(kiln_wave_effects),
    KILN_TABLE(options),      &class.driver,
    "The two rear speakers.",
};
