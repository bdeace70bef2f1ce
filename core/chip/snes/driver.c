#include "core/chip/snes/driver.h"

enum { VOICES = KILN_SNES_VOICES, ROW = KILN_SNES_ROW, TAPS = KILN_SNES_TAPS, MAX_VOLUME = 127 };
enum { FADE_FRAMES = 64, KEY_OFF_FRAMES = 8, ECHO_UNIT_BYTES = 4 * KILN_SNES_ECHO_UNIT };

/* A channel's switches, as its macro has them. Each of the first three is a bit of a register. */
enum { NOISY = 1, ECHOED = 2, MODULATED = 4, RIGHT_INVERTED = 8, LEFT_INVERTED = 16 };

/* How a key-off ends a note that has a sustain mode. */
enum { NO_SUSTAIN, THEN_FALL, THEN_DECAY, THEN_RELEASE };

typedef struct {
    KilnSnes envelope;
    uint8_t switches;
    bool envelope_changed, volume_changed;
} Channel;

typedef struct {
    KilnSnesDsp dsp;
    Channel channels[VOICES];
    KilnSnesEcho echo;
    uint8_t noise_rate, keys_on, keys_off;
} State;

static Channel *channel_of(const KilnVoice *voice)
{
    return &((State *)voice->device->state)->channels[voice->index];
}

static void set_echo(KilnDevice *device)
{
    const KilnSnesEcho *echo = &((State *)device->state)->echo;
    const int32_t delay = echo->on ? echo->delay & KILN_SNES_MAX_DELAY : 0;

    kiln_device_set(device, KILN_SNES_ECHO_PAGE,
                    (KILN_SNES_ECHO_END - delay * ECHO_UNIT_BYTES) >> 8);
    kiln_device_set(device, KILN_SNES_ECHO_DELAY, delay);
    kiln_device_set(device, KILN_SNES_FEEDBACK, echo->feedback);
    for (uint32_t side = 0; side < 2; side++)
        kiln_device_set(device, KILN_SNES_ECHO_VOLUME + side * ROW,
                        echo->on ? echo->volumes[side] : 0);
    for (uint32_t tap = 0; tap < TAPS; tap++)
        kiln_device_set(device, KILN_SNES_TAP + tap * ROW, echo->taps[tap]);
}

static void begin(KilnDevice *device)
{
    const KilnSnesOptions *options = device->options;
    State *state = device->state;

    state->dsp.interpolation = options->holds_frames ? KILN_PCM_HELD : KILN_PCM_GAUSSIAN;
    state->dsp.noise = 0x4000;
    state->echo = options->echo;
    kiln_sample_set(device, KILN_SNES_MASTER, ROW, 2, 0x0101 * MAX_VOLUME);
    for (uint32_t i = 0; i < VOICES; i++)
        state->channels[i] =
            (Channel){ .switches = options->echoed >> i & 1 ? ECHOED : 0, .volume_changed = true };
    set_echo(device);
}

static void note(KilnVoice *voice, KilnSampleChannel *shared)
{
    Channel *channel = channel_of(voice);

    if (voice->instrument_changed)
        channel->envelope = kiln_voice_instrument(voice)->snes;
    shared->sustains = channel->envelope.sustain_mode != NO_SUSTAIN;
    channel->envelope_changed |= voice->instrument_changed || shared->sustains;
    if (shared->plays_wave)
        shared->ratio = kiln_sample_wave(voice)->width / 32.0;
}

static KilnSnesSource source_of(const KilnVoice *voice, const KilnSampleChannel *channel)
{
    const KilnSamplePlace *place = kiln_sample_place(voice);
    const uint32_t width = (uint32_t)kiln_sample_wave(voice)->width;

    if (channel->plays_wave)
        return (KilnSnesSource){ .wave_length = width < KILN_BRR_FRAMES
                                                    ? width
                                                    : width - width % KILN_BRR_FRAMES };
    if (!place)
        return (KilnSnesSource){ 0 };

    const uint32_t last = place->start + place->room - KILN_BRR_BYTES;
    const uint32_t start = MIN(
        place->start + kiln_sample_offset(voice, place) / KILN_BRR_FRAMES * KILN_BRR_BYTES, last);
    /* As in Furnace, an offset moves the loop's start too. */
    const uint32_t loop = start + kiln_snes_loop_offset(place);

    return (KilnSnesSource){ start, MIN(loop, last) };
}

static void take_macros(const KilnVoice *voice)
{
    Channel *channel = channel_of(voice);
    int32_t value = 0;

    if (kiln_voice_take(voice, KILN_MACRO_DUTY, &value))
        ((State *)voice->device->state)->noise_rate = value & KILN_SNES_NOISE_RATE;
    if (kiln_voice_take(voice, KILN_MACRO_EX1, &value)) {
        channel->volume_changed |= (channel->switches ^ value) & (LEFT_INVERTED | RIGHT_INVERTED);
        channel->switches = (uint8_t)value;
    }
    if (kiln_voice_take(voice, KILN_MACRO_EX2, &value)) {
        channel->envelope.gain_mode = value & 0x80 ? value >> 5 & 7 : 0;
        channel->envelope.gain = (uint8_t)(value & (value & 0x80 ? 31 : 127));
        channel->envelope_changed = true;
    }
}

static void play(KilnVoice *voice, KilnSampleChannel *shared)
{
    State *state = voice->device->state;
    Channel *channel = channel_of(voice);
    const uint32_t address = voice->index * ROW + KILN_SNES_PITCH;
    /* Furnace has no phase reset here. */
    const bool starts = shared->starts && (voice->events & (KILN_KEYED_ON | KILN_OFFSET_SET) ||
                                           !kiln_voice_resets_phase(voice));

    take_macros(voice);
    channel->volume_changed |= shared->remixed;
    channel->envelope_changed |= shared->stops && shared->sustains;
    if (shared->retuned) {
        kiln_device_write(voice->device, address, shared->pitch);
        kiln_device_write(voice->device, address + 1, shared->pitch >> 8);
    }
    if (starts)
        state->dsp.sources[voice->index] = source_of(voice, shared);
    state->keys_on |= (uint8_t)(starts << voice->index);
    state->keys_off |= (uint8_t)((starts || (shared->stops && !shared->sustains)) << voice->index);
}

static void write_gain(const KilnVoice *voice, int32_t mode, int32_t gain)
{
    kiln_device_write(voice->device, voice->index * ROW + KILN_SNES_GAIN,
                      mode < KILN_SNES_FALL ? gain & 127 : mode << 5 | (gain & 31));
    kiln_device_write(voice->device, voice->index * ROW + KILN_SNES_ATTACK_DECAY, 0);
}

static void write_envelope(const KilnVoice *voice)
{
    const KilnSnes *envelope = &channel_of(voice)->envelope;
    const bool held = envelope->sustain_mode != NO_SUSTAIN && voice->active;

    if (!envelope->use_envelope) {
        write_gain(voice, envelope->gain_mode & 7, envelope->gain);
    } else if (!held &&
               (envelope->sustain_mode == THEN_FALL || envelope->sustain_mode == THEN_DECAY)) {
        write_gain(voice, KILN_SNES_FALL + envelope->sustain_mode - THEN_FALL, envelope->release);
    } else {
        kiln_device_write(voice->device, voice->index * ROW + KILN_SNES_ATTACK_DECAY,
                          KILN_SNES_USES_ADSR | envelope->decay << 4 | (envelope->attack & 15));
        kiln_device_write(voice->device, voice->index * ROW + KILN_SNES_SUSTAIN,
                          envelope->sustain << 5 |
                              ((held ? envelope->decay_2 : envelope->release) & 31));
    }
}

static void write_volume(const KilnVoice *voice)
{
    const KilnSnesOptions *options = voice->device->options;

    for (uint32_t side = 0; side < 2; side++) {
        const int32_t level =
            kiln_sample_channel_side(kiln_sample_channel(voice),
                                     &kiln_sample_state(voice->device)->traits, side) *
            (MAX_VOLUME - CLAMP(options->attenuations[side], 0, MAX_VOLUME)) / MAX_VOLUME;

        kiln_device_write(voice->device, voice->index * ROW + KILN_SNES_LEFT + side,
                          channel_of(voice)->switches & LEFT_INVERTED >> side ? -level : level);
    }
}

static void set_switches(KilnDevice *device)
{
    static const uint8_t addresses[] = { KILN_SNES_NOISY, KILN_SNES_ECHOED, KILN_SNES_MODULATED };
    const State *state = device->state;

    kiln_device_set(device, KILN_SNES_FLAGS,
                    state->noise_rate | (state->echo.on ? 0 : KILN_SNES_ECHO_OFF));
    for (uint32_t bit = 0; bit < G_N_ELEMENTS(addresses); bit++) {
        int32_t voices = 0;

        for (uint32_t i = 0; i < VOICES; i++)
            voices |= (state->channels[i].switches >> bit & 1) << i;
        kiln_device_set(device, addresses[bit], voices);
    }
}

/* A write that the chip is given `frames` to see. */
static void write_slowly(KilnDevice *device, uint32_t address, int32_t value, uint32_t frames)
{
    kiln_device_write(device, address, value);
    kiln_device_wait(device, frames - 1);
}

static void finish(KilnDevice *device)
{
    State *state = device->state;

    if (state->keys_off && ((const KilnSnesOptions *)device->options)->fades) {
        for (uint32_t i = 0; i < VOICES; i++) {
            if (state->keys_off >> i & 1) {
                write_gain(&device->voices[i], KILN_SNES_FALL, 31);
                state->channels[i].envelope_changed = true;
            }
        }
        kiln_device_wait(device, FADE_FRAMES);
    }
    if (state->keys_off)
        write_slowly(device, KILN_SNES_KEY_OFF, state->keys_off, KEY_OFF_FRAMES);
    set_switches(device);
    for (uint32_t i = 0; i < VOICES; i++)
        if (state->channels[i].envelope_changed)
            write_envelope(&device->voices[i]);
    if (state->keys_off)
        write_slowly(device, KILN_SNES_KEY_OFF, 0, KEY_OFF_FRAMES);
    for (uint32_t i = 0; i < VOICES; i++) {
        if (state->channels[i].volume_changed)
            write_volume(&device->voices[i]);
        state->channels[i].envelope_changed = state->channels[i].volume_changed = false;
    }
    if (state->keys_on)
        kiln_device_write(device, KILN_SNES_KEY_ON, state->keys_on);
    state->keys_on = state->keys_off = 0;
}

static void set_envelope(Channel *channel, uint8_t code, uint8_t value)
{
    KilnSnes *envelope = &channel->envelope;
    uint8_t *const stages[] = { &envelope->attack, &envelope->decay, &envelope->sustain,
                                &envelope->release };
    static const uint8_t masks[] = { 15, 7, 7, 31 };

    if (code >= KILN_SNES_SET_ATTACK) {
        *stages[code - KILN_SNES_SET_ATTACK] = value & masks[code - KILN_SNES_SET_ATTACK];
    } else if (code == KILN_SNES_SET_GAIN) {
        envelope->gain = value & (envelope->gain_mode < KILN_SNES_FALL ? 127 : 31);
    } else {
        envelope->use_envelope = value == 0;
        if (value >= 1 && value <= 5)
            envelope->gain_mode = (uint8_t)(value == 1 ? 0 : KILN_SNES_FALL + value - 2);
    }
    channel->envelope_changed = true;
}

static void set_switch(Channel *channel, int32_t bit, bool on)
{
    channel->switches = (uint8_t)((channel->switches & ~bit) | (on ? bit : 0));
}

static void echo_effect(KilnDevice *device, uint8_t code, uint8_t value)
{
    KilnSnesEcho *echo = &((State *)device->state)->echo;
    int32_t *const settings[] = { &echo->delay, &echo->volumes[0], &echo->volumes[1],
                                  &echo->feedback };

    if (code == KILN_SNES_SET_ECHO)
        echo->on = value;
    else
        *(code >= KILN_SNES_SET_TAP ? &echo->taps[code - KILN_SNES_SET_TAP]
                                    : settings[code - KILN_SNES_SET_DELAY]) = value;
    set_echo(device);
}

static void effect(KilnVoice *voice, uint8_t code, uint8_t value)
{
    Channel *channel = channel_of(voice);

    if (code == KILN_SNES_SET_WAVE) {
        kiln_sample_choose_wave(voice, value);
    } else if (code <= KILN_SNES_SET_MODULATED) {
        set_switch(channel, NOISY << (code - KILN_SNES_SET_NOISE), value);
    } else if (code == KILN_SNES_SET_INVERSION) {
        set_switch(channel, LEFT_INVERTED, value >> 4);
        set_switch(channel, RIGHT_INVERTED, value & 15);
        channel->volume_changed = true;
    } else if (code <= KILN_SNES_SET_GAIN ||
               (code >= KILN_SNES_SET_ATTACK && code <= KILN_SNES_SET_RELEASE)) {
        set_envelope(channel, code, value);
    } else if (code == KILN_SNES_SET_NOISE_RATE) {
        ((State *)voice->device->state)->noise_rate = value & KILN_SNES_NOISE_RATE;
    } else if (code == KILN_SNES_SET_DRY_LEFT || code == KILN_SNES_SET_DRY_RIGHT) {
        kiln_device_set(voice->device,
                        KILN_SNES_MASTER + (code == KILN_SNES_SET_DRY_RIGHT ? ROW : 0), value);
    } else {
        echo_effect(voice->device, code, value);
    }
}

static void adjust_memory(KilnMemoryLayout *layout, const void *options)
{
    layout->size -=
        (uint32_t)(((const KilnSnesOptions *)options)->echo.delay & KILN_SNES_MAX_DELAY) *
        ECHO_UNIT_BYTES;
}

static const KilnMemoryPlan plan = { { &kiln_snes_memory, 1 }, .adjust = adjust_memory };
static const double clocks[] = { 1024000 };

const KilnSampleDriver kiln_snes_driver = {
    { KILN_SAMPLE_DRIVER(KilnSnesOptions, State, clocks, plan), .effect = effect },
    .setup = { .divider = 32, .write_clocks = 1, .gain = 1, .stereo = true },
    .traits = {
        .voice = { KILN_HAS_RELEASE | KILN_LEGATO_ADDS_ARPEGGIO | KILN_IGNORES_SAME_VOLUME |
                   KILN_ONCE_KEPT_LEVEL | KILN_VOLUME_WRAPS, KILN_VOLUME_LINEAR, MAX_VOLUME,
                   .raw_bits = 14 },
        .type = KILN_TYPE_SNES,
        .scale = KILN_SCALE_FREQUENCY,
        .constant = 1 << 17,
        .max_pitch = 0x3FFF,
        .max_pan = MAX_VOLUME,
    },
    .waves = offsetof(State, dsp.waves),
    .wave_top = 15,
    .play = play,
    .begin = begin,
    .note = note,
    .finish = finish,
    .decode = kiln_snes_decode,
    .render = kiln_snes_render,
};
