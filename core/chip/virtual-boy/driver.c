#include "core/chip/step/driver.h"
#include "core/chip/vgm.h"
#include "core/chip/virtual-boy/emulator.h"

enum { SWEPT = KILN_VSU_SWEPT, NOISE = KILN_VSU_NOISE, CHANNELS = KILN_VSU_CHANNELS };
enum { STEPS = KILN_VSU_STEPS, RANGE = 2048, ENVELOPE_BITS = 3, VARIANT_BITS = 0x70 };
enum { SET_ENVELOPE = 0x12, SET_SWEEP, SET_MODULATION, SET_TABLE };

typedef struct {
    KilnClockOptions clock;
    bool fixed_waves, no_anti_click, writes_while_playing;
} Options;

static const KilnField options[] = {
    KILN_CUSTOM_CLOCK(Options),
    { "romMode", N_("The first wavetables stay in memory, and channels choose among them"),
      KILN_FIELD(Options, fixed_waves), .max = 1 },
    { "noAntiClick", N_("A changed wave starts from its beginning"),
      KILN_FIELD(Options, no_anti_click), .max = 1 },
    { "screwThis", N_("Waves change while they play, which the real chip forbids"),
      KILN_FIELD(Options, writes_while_playing), .max = 1 },
};

typedef struct {
    KilnPan pan;
    uint8_t envelope, mode; /* the former without its volume */
    int32_t frequency;
    KilnWavePlace place;
} Channel;

typedef struct {
    KilnVsu vsu;
    Channel channels[CHANNELS];
    KilnWave waves[CHANNELS];
    bool waves_wait;
} State;

static const Options *options_of(const KilnDevice *device)
{
    return device->options;
}

static Channel *channel_of(const KilnVoice *voice)
{
    return &((State *)voice->device->state)->channels[voice->index];
}

static void put(const KilnVoice *voice, uint32_t number, int32_t value)
{
    kiln_device_write(voice->device, KILN_VSU_FIRST + KILN_VSU_STRIDE * voice->index + number,
                      value);
}

/* Writing its mode starts the noise again. */
static void put_envelope(const KilnVoice *voice, bool with_noise_mode)
{
    put(voice, KILN_VSU_ENVELOPE, (voice->level & 15) << 4 | channel_of(voice)->envelope);
    if (voice->index != NOISE || with_noise_mode)
        put(voice, KILN_VSU_MODE, channel_of(voice)->mode);
}

static void put_wave(KilnDevice *device, uint32_t slot, const uint8_t *levels, uint32_t position)
{
    uint8_t turned[STEPS];

    position %= STEPS;
    memcpy(turned, levels + position, STEPS - position);
    memcpy(turned + STEPS - position, levels, position);
    kiln_device_set_run(device, slot * STEPS, turned, STEPS);
}

static void put_fixed_waves(KilnDevice *device)
{
    uint8_t levels[STEPS];

    for (uint32_t slot = 0; slot < NOISE && options_of(device)->fixed_waves; slot++) {
        kiln_wave_scale(device->score->song, (int32_t)slot, STEPS, 63, levels);
        put_wave(device, slot, levels, 0);
    }
}

static void reset(KilnDevice *device)
{
    static const KilnVoiceTraits traits = {
        KILN_USUAL_QUIRKS | KILN_KEY_UP_ENDS_ARPEGGIO | KILN_SLIDES_FROM_LEVEL | KILN_VOLUME_WRAPS,
        KILN_VOLUME_LINEAR,
        .max_volume = 15,
        .raw_bits = 11,
    };

    kiln_step_init_voices(device, &traits, kiln_period_scale(device->clock, 16));
    kiln_step_init_waves(device, STEPS, 63);
    put_fixed_waves(device);
    for (uint32_t i = 0; i < CHANNELS; i++) {
        const KilnVoice *voice = &device->voices[i];

        channel_of(voice)->pan = (KilnPan){ 15, 15 };
        put(voice, KILN_VSU_BALANCE, 0xFF);
        put(voice, KILN_VSU_MODE, 0);
        put(voice, KILN_VSU_PLAY, KILN_VSU_ON);
        put(voice, KILN_VSU_WAVE, options_of(device)->fixed_waves ? 0 : (int32_t)i);
    }
}

static void put_table(const KilnVoice *voice, const uint8_t *table, uint8_t flip)
{
    put(voice, KILN_VSU_PLAY, 0);
    for (uint32_t step = 0; step < STEPS; step++)
        kiln_device_write(voice->device, KILN_VSU_TABLE + step, table[step] ^ flip);
    put(voice, KILN_VSU_PLAY, KILN_VSU_ON);
}

static bool start(KilnVoice *voice, bool moves)
{
    const KilnModulation *modulation = &kiln_voice_instrument(voice)->modulation;

    if (voice->index == SWEPT && voice->instrument_changed && modulation->table_flag)
        put_table(voice, (const uint8_t *)modulation->table, 0);
    return kiln_step_start(voice, moves);
}

static void set_mode(const KilnVoice *voice, uint8_t mask, int32_t bits)
{
    channel_of(voice)->mode = (uint8_t)((channel_of(voice)->mode & ~mask) | bits);
    put_envelope(voice, true);
}

static bool has_new_level(const KilnVoice *voice)
{
    const bool started = voice->events & KILN_KEYED_ON;

    if (voice->events & KILN_LEVEL_STEPPED)
        return true;
    if (voice->macros.runs[KILN_MACRO_VOLUME].running || !voice->active)
        return false;
    return voice->events & KILN_VOLUME_SET ||
           (started && !kiln_device_compat(voice->device)->broken_out_vol);
}

/* True if its wave has changed. */
static bool tick_channel(KilnVoice *voice, Channel *channel, KilnWave *wave)
{
    const Options *chosen = options_of(voice->device);
    const bool follows = !chosen->no_anti_click && !chosen->writes_while_playing;
    const int32_t number = wave->number;
    const bool new_wave = kiln_voice_tick_wave(voice, wave);
    int32_t tap = 0;

    kiln_voice_follow_wave(voice, &channel->place, voice->device->clock,
                           follows ? RANGE - 1 - channel->frequency : 0);
    if (kiln_voice_resets_phase(voice))
        put(voice, KILN_VSU_PLAY, KILN_VSU_ON);
    if (has_new_level(voice))
        put_envelope(voice, false);
    if (voice->index == NOISE && kiln_voice_take(voice, KILN_MACRO_DUTY, &tap) &&
        (tap & 7) != channel->mode >> 4)
        set_mode(voice, VARIANT_BITS, (tap & 7) << 4);
    if (chosen->fixed_waves && (new_wave || wave->number != number))
        put(voice, KILN_VSU_WAVE, wave->number);
    if (kiln_voice_take_pan(voice, 4, &channel->pan))
        put(voice, KILN_VSU_BALANCE, kiln_pan_to_nibbles(channel->pan));
    if (voice->events & KILN_MOVED || wave->number != number) {
        channel->frequency = kiln_voice_counter_start(voice, RANGE, RANGE - 1);
        put(voice, KILN_VSU_FREQUENCY, channel->frequency);
        put(voice, KILN_VSU_FREQUENCY + 1, channel->frequency >> 8);
    }
    if (voice->events & KILN_KEYED_OFF && !voice->active)
        put(voice, KILN_VSU_ENVELOPE, 0);
    return new_wave || (voice->active && kiln_voice_resets_phase(voice));
}

/* Waves can be written only while every channel is stopped, and then all start again. */
static void tick(KilnDevice *device)
{
    State *state = device->state;
    bool new_wave = false;

    for (uint32_t i = 0; i < CHANNELS; i++)
        new_wave |= tick_channel(&device->voices[i], &state->channels[i], &state->waves[i]);
    if (options_of(device)->fixed_waves)
        return;

    const bool stops = new_wave && !options_of(device)->writes_while_playing;
    const bool due = kiln_table_is_due(device, new_wave, &state->waves_wait);

    if (stops)
        kiln_device_write(device, KILN_VSU_STOP, 1);
    for (uint32_t i = 0; i < NOISE && due; i++)
        put_wave(device, i, state->waves[i].levels, state->channels[i].place.position);
    /* The gap that this takes is heard as a click. */
    kiln_device_wait(device, stops ? NOISE * STEPS + 3 : 0);
    for (uint32_t i = 0; i < CHANNELS && stops; i++)
        put(&device->voices[i], KILN_VSU_PLAY, KILN_VSU_ON);
}

static void effect(KilnVoice *voice, uint8_t code, uint8_t value)
{
    uint8_t table[STEPS];

    if (code == KILN_SET_NOISE) {
        set_mode(voice, VARIANT_BITS, (value & 7) << 4);
    } else if (code == SET_ENVELOPE) {
        channel_of(voice)->envelope = value & 15;
        set_mode(voice, ENVELOPE_BITS, value >> 4 & ENVELOPE_BITS);
    } else if (code == SET_SWEEP) {
        put(voice, KILN_VSU_SWEEP, value);
        set_mode(voice, VARIANT_BITS, value ? KILN_VSU_SWEEP_ON : 0);
    } else if (code == SET_MODULATION) {
        put(voice, KILN_VSU_SWEEP, (value & 15) << 4);
        set_mode(voice, VARIANT_BITS, value & 15 ? KILN_VSU_SWEEP_ON | (value & VARIANT_BITS) : 0);
    } else if (code == SET_TABLE) {
        kiln_wave_scale(voice->device->score->song, value, STEPS, UINT8_MAX, table);
        put_table(voice, table, 0x80);
    } else {
        kiln_step_effect(voice, code, value);
        voice->events |= KILN_PITCH_CHANGED;
    }
}

static void update(KilnDevice *device, const KilnScore *before)
{
    kiln_step_update(device, before);
    if (before->song->wavetables != device->score->song->wavetables)
        put_fixed_waves(device);
}

static const double clocks[] = { 5e6 };

static const KilnStepClass class = {
    KILN_STEP_CLASS(Options, State, clocks, kiln_vsu_emulator, reset, tick),
    KILN_STEP_HOOKS(effect, start, update),
    KILN_STEP_SETUP(.divider = 1, .gain = 6.0F / 32768, .stereo = true),
    KILN_STEP_WAVES(State),
};

static const KilnEffect effects[] = {
    KILN_WAVE_EFFECT,
    KILN_CHIP_EFFECT(SET_ENVELOPE, N_("Envelope (1 runs, 3 repeats; times from 8 rise)"),
                     N_("mode"), N_("time")),
};

static const KilnEffect swept_effects[] = {
    KILN_CHIP_EFFECT(SET_SWEEP, N_("Sweep"), N_("time"), N_("shift")),
    KILN_CHIP_EFFECT(SET_MODULATION, N_("Modulation (1 runs, 3 repeats)"), N_("mode"), N_("time")),
    KILN_CHIP_EFFECT(SET_TABLE, N_("Modulation table"), N_("wavetable")),
};

static const KilnEffect noise_effects[] = {
    KILN_CHIP_EFFECT(KILN_SET_NOISE, N_("Noise length"), N_("number")),
};

static const KilnChannelGroup channels[] = {
    { N_("Channel"), KILN_CHANNEL_WAVE, 4, 1, KILN_TYPE_VIRTUAL_BOY, 15 },
    { N_("Channel"), KILN_CHANNEL_WAVE, 1, 5, KILN_TYPE_VIRTUAL_BOY, 15,
      .effects = KILN_TABLE(swept_effects) },
    { N_("Noise"), KILN_CHANNEL_NOISE, 1, 0, KILN_TYPE_VIRTUAL_BOY, 15,
      .effects = KILN_TABLE(noise_effects) },
};

static const KilnVgmChip vgm = { KILN_VGM_VSU };

const KilnChipInfo kiln_chip_virtual_boy = {
    0x9C,
    "Virtual Boy",
    KILN_TABLE(channels),
    KILN_TABLE(effects),
    KILN_TABLE(options),
    &class.driver,
    "The timer that ends a note, and the sampling of the waves at 41.7 kHz.",
    .vgm = &vgm,
};
