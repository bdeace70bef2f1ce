#include "core/chip/game-boy/driver.h"

#include "core/chip/game-boy/emulator.h"

enum { WAVE = KILN_GB_WAVE, NOISE = KILN_GB_NOISE, MODEL_ADVANCE = 3 };
enum { ENDLESS = 64 }; /* a sound length */

typedef struct {
    bool soft;           /* the volume macro stands in for the envelope */
    uint8_t volume;      /* where the envelope starts; on the wave channel, its level */
    uint8_t envelope;    /* its direction and period, as in NRx2 */
    uint8_t chip_volume; /* what a software envelope has brought the chip to */
    uint8_t sound_length, duty;
    uint32_t step, wait; /* in the hardware sequence */
} Channel;

typedef struct {
    KilnGb gb;
    Channel channels[KILN_GB_CHANNELS];
    uint8_t sides[KILN_GB_CHANNELS], sweep;
    KilnWave wave;
    KilnWavePlace place;
    int32_t wave_period;
} State;

#define QUIRKS (KILN_LEGATO_ADDS_ARPEGGIO | KILN_ONCE_KEPT_LEVEL | KILN_VOLUME_WRAPS)
#define NOISE_QUIRKS (QUIRKS | KILN_INDEXED | KILN_NO_ARPEGGIO_TERM)
#define RANGES .max_volume = 15, .raw_bits = 11, .lowest_slide = 24, .fixed_arpeggio_shift = 24

/* By whether it is the noise channel, and whether the envelope is in software. */
static const KilnVoiceTraits traits[2][2] = {
    { { QUIRKS, KILN_VOLUME_NO_MACRO, RANGES }, { QUIRKS, KILN_VOLUME_LINEAR, RANGES } },
    { { NOISE_QUIRKS, KILN_VOLUME_NO_MACRO, RANGES },
      { NOISE_QUIRKS, KILN_VOLUME_LINEAR, RANGES } },
};

static bool is_advance(const KilnDevice *device)
{
    return ((const KilnGbOptions *)device->options)->model == MODEL_ADVANCE;
}

static Channel *channel_of(const KilnVoice *voice)
{
    return &((State *)voice->device->state)->channels[voice->index];
}

static void put(const KilnVoice *voice, uint32_t number, int32_t value)
{
    kiln_device_write(voice->device,
                      KILN_GB_FIRST + KILN_GB_CHANNEL_REGISTERS * voice->index + number, value);
}

static void put_duty(const KilnVoice *voice, uint8_t sound_length)
{
    put(voice, KILN_GB_NR1, (channel_of(voice)->duty & 3) << 6 | (~sound_length & 63));
}

static void put_envelope(const KilnVoice *voice)
{
    put(voice, KILN_GB_NR2, channel_of(voice)->volume << 4 | channel_of(voice)->envelope);
}

static void put_wave_level(const KilnVoice *voice, int32_t volume)
{
    static const uint8_t quarters[] = { 0x00, 0x60, 0x40, 0x20 };
    const bool three_quarters = is_advance(voice->device) && volume / 2 == 6;

    put(voice, KILN_GB_NR2, three_quarters ? 0xA0 : quarters[volume / 4 & 3]);
}

static void reset(KilnDevice *device)
{
    State *state = device->state;

    kiln_gb_reset(&state->gb, is_advance(device));
    kiln_wave_init(&state->wave, 32, 15);
    for (uint32_t i = 0; i < KILN_GB_CHANNELS; i++) {
        kiln_voice_init(&device->voices[i], &traits[i == NOISE][false],
                        (KilnScale){ .kind = KILN_SCALE_PERIOD, .factor = device->clock / 16 });
        state->sides[i] = KILN_BOTH_SIDES;
    }
    state->channels[WAVE].volume = 15;
    kiln_device_write(device, KILN_GB_POWER, 0x80);
    kiln_device_write(device, KILN_GB_VOLUME, 0x77);
}

static void load_envelope(KilnVoice *voice, const KilnGameBoy *settings, bool with_volume)
{
    Channel *channel = channel_of(voice);

    channel->envelope =
        (settings->envelope_rises ? KILN_GB_ENVELOPE_UP : 0) | (settings->envelope_length & 7);
    channel->sound_length = settings->sound_length;
    if (with_volume && voice->index != WAVE)
        voice->volume = voice->level = channel->volume = settings->volume;
}

static void select_instrument(KilnVoice *voice)
{
    const KilnGameBoy *settings = &kiln_voice_instrument(voice)->game_boy;

    if (voice->index == WAVE || settings->software_envelope)
        return;
    load_envelope(voice, settings, true);
    if (kiln_device_compat(voice->device)->gb_ins_affects_envelope)
        put_envelope(voice);
}

static bool start(KilnVoice *voice, G_GNUC_UNUSED bool moves)
{
    const KilnGameBoy *settings = &kiln_voice_instrument(voice)->game_boy;
    KilnDevice *device = voice->device;
    Channel *channel = channel_of(voice);
    const bool volume_written = voice->events & KILN_VOLUME_SET && !channel->soft;

    channel->step = channel->wait = 0;
    channel->soft = settings->software_envelope;
    voice->traits = &traits[voice->index == NOISE][channel->soft];
    if (channel->soft) {
        channel->envelope = KILN_GB_ENVELOPE_UP;
        channel->sound_length = ENDLESS;
        if (voice->index != WAVE && !kiln_device_compat(device)->broken_out_vol)
            channel->volume = (uint8_t)voice->volume;
    } else if (voice->instrument_changed || settings->always_init) {
        load_envelope(voice, settings, !volume_written);
    }
    if (voice->index == WAVE)
        kiln_voice_start_wave(voice, &((State *)device->state)->wave,
                              is_advance(device) && settings->double_wave ? 64 : 32);
    return true;
}

static void put_wave(const KilnVoice *voice)
{
    const uint8_t flip = ((const KilnGbOptions *)voice->device->options)->invert_wave ? 15 : 0;
    const State *state = voice->device->state;
    const uint32_t width = (uint32_t)state->wave.width;

    for (uint32_t at = 0; at < width; at += 2) {
        const uint8_t high = state->wave.levels[(state->place.position + at) % width] ^ flip;
        const uint8_t low = state->wave.levels[(state->place.position + at + 1) % width] ^ flip;

        if (at % 32 == 0)
            put(voice, KILN_GB_NR0, is_advance(voice->device) && at == 0 ? KILN_GB_WAVE_BANK : 0);
        kiln_device_write(voice->device, KILN_GB_WAVE_MEMORY + at % 32 / 2, high << 4 | low);
    }
}

static void tick_wave(KilnVoice *voice)
{
    KilnDevice *device = voice->device;
    State *state = device->state;
    int32_t value = 0;

    kiln_voice_follow_wave(
        voice, &state->place, device->clock / 2,
        ((const KilnGbOptions *)device->options)->no_anti_click ? 0 : state->wave_period);
    if (kiln_voice_take(voice, KILN_MACRO_DUTY, &value) && !channel_of(voice)->soft &&
        kiln_device_compat(device)->wave_duty_is_vol)
        put_wave_level(voice, (value & 3) * 4);
    if (kiln_voice_tick_wave(voice, &state->wave)) {
        put_wave(voice);
        voice->events |= KILN_KEYED_ON;
    }
}

/* Carries out one step of the hardware sequence. False if the sequence waits there. */
static bool obey(KilnVoice *voice, KilnGameBoyStep step)
{
    Channel *channel = channel_of(voice);
    const bool held = !voice->macros.released;

    if (step.command == KILN_GB_WAIT_FOR_RELEASE && held)
        return false;
    channel->step++;
    if (step.command == KILN_GB_ENVELOPE && !channel->soft) {
        channel->envelope = step.data & 15;
        channel->volume = voice->index == WAVE ? channel->volume : step.data >> 4 & 15;
        channel->sound_length = (uint8_t)(step.data >> 8);
        voice->events |= KILN_KEYED_ON;
    } else if (step.command == KILN_GB_SWEEP && voice->index == KILN_GB_PULSE_1) {
        ((State *)voice->device->state)->sweep = (uint8_t)step.data;
        put(voice, KILN_GB_NR0, step.data);
    } else if (step.command == KILN_GB_LOOP ||
               (step.command == KILN_GB_LOOP_UNTIL_RELEASE && held)) {
        channel->step = step.data;
    } else if (step.command == KILN_GB_WAIT) {
        channel->wait = step.data;
    }
    return step.command != KILN_GB_WAIT;
}

static void tick_sequence(KilnVoice *voice)
{
    enum { STEPS_PER_TICK = 4 };
    const KilnGameBoy *settings = &kiln_voice_instrument(voice)->game_boy;
    Channel *channel = channel_of(voice);

    if (channel->wait > 0) {
        channel->wait--;
        return;
    }
    for (uint32_t done = 0; done < STEPS_PER_TICK && channel->step < settings->step_count; done++)
        if (!obey(voice, settings->steps[channel->step]))
            break;
}

/* True if a software envelope has a new volume for the chip. */
static bool take_volume(KilnVoice *voice)
{
    const KilnMacroRun *macro = &voice->macros.runs[KILN_MACRO_VOLUME];
    Channel *channel = channel_of(voice);

    if (!(voice->events & (KILN_VOLUME_SET | KILN_LEVEL_STEPPED)))
        return false;
    if (voice->index == WAVE) {
        channel->volume =
            (uint8_t)(voice->events & KILN_LEVEL_STEPPED ? voice->level : voice->volume);
        put_wave_level(voice, channel->volume);
        return false;
    }
    channel->volume = (uint8_t)voice->volume;
    if (channel->soft && macro->present)
        channel->volume =
            (uint8_t)kiln_voice_scale(voice, voice->volume & 15, MIN(macro->value, 15));
    return channel->soft;
}

/*
 * Changes the volume without a restart, which would click. On every model a plain write of NRx2
 * adds 1 to the volume, and these three together take 1 away.
 */
static void nudge_volume(const KilnVoice *voice)
{
    Channel *channel = channel_of(voice);
    const int32_t down = (channel->chip_volume + 1 - channel->volume) & 15;

    if (channel->volume == channel->chip_volume)
        return;
    channel->chip_volume = channel->volume;
    put_envelope(voice);
    for (int32_t i = 0; i < down; i++) {
        put(voice, KILN_GB_NR2, 0x09);
        put(voice, KILN_GB_NR2, 0x11);
        put(voice, KILN_GB_NR2, 0x08);
    }
}

/* Notes 1 to 64 go up through the shifts by the four largest divisors; the next four finish. */
static int32_t noise_rate(int32_t note)
{
    if (note < 1 || note > 68)
        return 0;
    return note > 64 ? 68 - note : (64 - note) / 4 << 4 | (4 + (64 - note) % 4);
}

static void put_key(const KilnVoice *voice, bool on, bool off)
{
    State *state = voice->device->state;
    Channel *channel = channel_of(voice);

    if (on && voice->index == WAVE) {
        put(voice, KILN_GB_NR0, 0);
        put(voice, KILN_GB_NR0,
            KILN_GB_WAVE_ON | (state->wave.width > 32 ? KILN_GB_WAVE_DOUBLE : 0));
        put_wave_level(voice, channel->volume);
    } else if (on) {
        put_duty(voice, channel->sound_length);
        put_envelope(voice);
        channel->chip_volume = channel->volume;
    }
    if (off)
        put(voice, KILN_GB_NR2, voice->index == WAVE ? 0 : KILN_GB_ENVELOPE_UP);
}

static void put_pitch(const KilnVoice *voice, bool trigger)
{
    const Channel *channel = channel_of(voice);
    const bool timed = channel->sound_length < (voice->index == NOISE ? ENDLESS : ENDLESS - 1);
    const int32_t index = voice->pitch.base + voice->pitch.macro;
    int32_t bits = (voice->pitch.raw ? index & 0xF7 : noise_rate(index)) | (channel->duty ? 8 : 0);

    if (voice->index != NOISE) {
        const int32_t period = kiln_voice_register(voice);

        bits = 2048 - CLAMP(period, 1, 2047);
    }
    if (voice->index == WAVE)
        ((State *)voice->device->state)->wave_period = 2048 - bits;
    put(voice, KILN_GB_NR3, bits);
    put(voice, KILN_GB_NR4,
        bits >> 8 | (trigger ? KILN_GB_TRIGGER : 0) | (timed ? KILN_GB_USE_LENGTH : 0));
    if (((const KilnGbOptions *)voice->device->options)->rewrite_length)
        put_duty(voice, channel->sound_length);
}

static void tick_channel(KilnVoice *voice)
{
    const bool nudged = take_volume(voice);
    int32_t duty = 0;

    if (voice->index == WAVE) {
        tick_wave(voice);
    } else if (kiln_voice_take(voice, KILN_MACRO_DUTY, &duty)) {
        channel_of(voice)->duty = (uint8_t)duty;
        put_duty(voice, channel_of(voice)->sound_length);
    }
    if (voice->active)
        tick_sequence(voice);

    const bool on = voice->events & KILN_KEYED_ON || kiln_voice_resets_phase(voice);
    const bool off = voice->events & KILN_KEYED_OFF && !voice->active;

    put_key(voice, on, off);
    if (on || off || voice->events & KILN_PITCH_CHANGED)
        put_pitch(voice, on || (off && voice->index != WAVE));
    if (nudged && voice->active)
        nudge_volume(voice);
}

static void tick(KilnDevice *device)
{
    State *state = device->state;

    for (uint32_t i = 0; i < KILN_GB_CHANNELS; i++)
        kiln_voice_take_sides(&device->voices[i], &state->sides[i]);
    kiln_device_set(device, KILN_GB_PANNING, kiln_sides_to_nibbles(state->sides));
    for (uint32_t i = 0; i < KILN_GB_CHANNELS; i++)
        tick_channel(&device->voices[i]);
}

static void effect(KilnVoice *voice, uint8_t code, uint8_t value)
{
    State *state = voice->device->state;

    if (code == KILN_SET_WAVE) {
        kiln_wave_choose(&state->wave, voice->device->score->song, value);
    } else if (code == KILN_SET_NOISE || code == KILN_SET_DUTY) {
        channel_of(voice)->duty = value;
        put_duty(voice, kiln_voice_instrument(voice)->game_boy.sound_length);
        voice->events |= KILN_PITCH_CHANGED;
    } else {
        const uint8_t changed = code == KILN_GB_SET_SWEEP ? 0x77 : KILN_GB_SWEEP_DOWN;

        state->sweep = (uint8_t)((state->sweep & ~changed) |
                                 ((code == KILN_GB_SET_SWEEP ? value : value << 3) & changed));
        put(voice, KILN_GB_NR0, state->sweep);
    }
}

/* An edited envelope or wave is heard on the notes that are sounding. */
static void update(KilnDevice *device, const KilnScore *before)
{
    for (uint32_t i = 0; i < KILN_GB_CHANNELS; i++) {
        KilnVoice *voice = &device->voices[i];
        const KilnInstrument *old = kiln_score_instrument(before, voice->instrument);
        const KilnInstrument *now = kiln_voice_instrument(voice);

        if (voice->active &&
            (KILN_PART_DIFFERS(old, now, game_boy) || KILN_PART_DIFFERS(old, now, wave_synth)))
            kiln_voice_start(voice, KILN_SAME_NOTE);
    }
    if (before->song->wavetables != device->score->song->wavetables)
        kiln_wave_reload(&((State *)device->state)->wave, device->score->song);
}

static const double clocks[] = { 4194304 };

const KilnStepClass kiln_gb_class = {
    KILN_STEP_CLASS(KilnGbOptions, State, clocks, kiln_gb_emulator, reset, tick),
    KILN_STEP_HOOKS(effect, start, update),
    KILN_STEP_SETUP(.divider = 1, .write_clocks = 16, .gain = 272.0F / 32768, .stereo = true),
    .driver.select = select_instrument,
};
