#include "core/chip/opm/driver.h"

#include "core/chip/fm/effects.h"
#include "core/chip/opm/channel.h"

#include <math.h>

enum { FULL_DEPTH = 127, NOISE_ON = 0x80, HIGHEST_FIXED = 0xFF00 };

#define QUIRKS (KILN_HAS_RELEASE | KILN_LEGATO_KEEPS_NOTE | KILN_GLIDES_SPARE_MACROS)
#define VOLUME KILN_VOLUME_LOG_ONCE_LINEAR, .max_volume = 127, .raw_bits = 13

static const KilnVoiceTraits opm_traits = {
    QUIRKS | KILN_LEGATO_ADDS_ARPEGGIO | KILN_ONCE_DOUBLED_FINE_PITCH, VOLUME
};
static const KilnVoiceTraits opz_traits = { QUIRKS, VOLUME };

static KilnDeviceSetup setup(const KilnDevice *device)
{
    return (KilnDeviceSetup){
        .divider = 64,
        .write_clocks = device->info->id == KILN_OPZ_ID ? 1 : 1.25,
        .gain = 1.0F / 32768,
        .stereo = true,
        .resampled = true,
    };
}

static void tune(KilnDevice *device)
{
    const double octave = 12 * KILN_UNITS_PER_SEMITONE, tuning = device->score->song->tuning;

    ((KilnOpmState *)device->state)->transposition =
        round(octave * log2(KILN_NTSC / device->clock)) +
        octave * log2(CLAMP(tuning, 1, 1e5) / 440);
}

static void write_depth(KilnDevice *device, uint32_t address, bool vibrato, int32_t depth)
{
    if (address == KILN_OPM_LFO_DEPTH)
        ((KilnOpmState *)device->state)->lfo_depths[vibrato] = (uint8_t)depth;
    kiln_device_write(device, address, (vibrato ? KILN_OPM_OF_VIBRATO : 0) | depth);
}

static void reset(KilnDevice *device)
{
    const KilnOpmOptions *options = device->options;
    KilnOpmState *state = device->state;

    state->opz = device->info->id == KILN_OPZ_ID;
    state->revised = state->opz && device->score->song->rules > KILN_RULES_STABLE;
    kiln_opm_reset(&state->chip, state->opz                      ? KILN_YM2414
                                 : options->model == KILN_YM2164 ? KILN_YM2164
                                                                 : KILN_YM2151);
    tune(device);
    for (uint32_t i = 0; i < KILN_OPM_CHANNELS; i++) {
        kiln_voice_init(&device->voices[i], state->opz ? &opz_traits : &opm_traits,
                        (KilnScale){ KILN_SCALE_UNITS, KILN_UNITS_PER_SEMITONE,
                                     .slide_factor = options->doubles_pitch ? 2 : 1 });
        kiln_fm_part_init(&state->parts[i], &kiln_opm_part, &device->voices[i]);
        state->parts[i].interleaved = true;
        state->keys[i] = KILN_ALL_OPERATORS;
    }
    if (state->opz)
        kiln_device_write(device, KILN_OPZ_LFO_SPEED, 0);
    else
        kiln_device_write(device, kiln_opm_test_register(&state->chip), KILN_OPM_LFO_RESET);
    kiln_device_write(device, KILN_OPM_LFO_SPEED, 0);
    for (uint32_t i = 0; i < (state->opz ? 4U : 2U); i++)
        write_depth(device, i < 2 ? KILN_OPM_LFO_DEPTH : KILN_OPZ_LFO_DEPTH, i % 2, FULL_DEPTH);
}

static void load(KilnVoice *voice)
{
    const KilnFm *fm = &kiln_voice_instrument(voice)->fm;
    KilnOpmState *state = voice->device->state;

    if (!voice->instrument_changed)
        return;
    kiln_fm_part_load(&state->parts[voice->index], fm);
    state->keys[voice->index] = 0;
    for (uint32_t op = 0; op < KILN_OPERATORS; op++) {
        state->keys[voice->index] |= (uint8_t)(fm->operators[op].enabled << kiln_operator_swap(op));
        state->fixed[voice->index][op] = 0;
    }
}

static bool start(KilnVoice *voice, G_GNUC_UNUSED bool moves)
{
    KilnFmPart *part = &((KilnOpmState *)voice->device->state)->parts[voice->index];

    load(voice);
    part->levels_stale |= !voice->active;
    memset(part->bends, 0, sizeof part->bends);
    return true;
}

static void update(KilnDevice *device, const KilnScore *before)
{
    KilnOpmState *state = device->state;

    tune(device);
    for (KilnFmPart *part = state->parts; part < state->parts + KILN_OPM_CHANNELS; part++) {
        if (kiln_fm_was_edited(part->voice, before)) {
            load(part->voice);
            part->keys_changed = part->voice->active;
        }
    }
}

static bool masks_keys(const KilnOpmState *state)
{
    return !state->opz || state->revised;
}

static void set_noise(KilnDevice *device, int32_t speed)
{
    const int32_t on = ((const KilnOpmState *)device->state)->revised ? 0 : NOISE_ON;

    kiln_device_set(device, KILN_OPM_NOISE, speed > 0 ? on | ((speed - 1) & 31) : 0);
}

static void set_lfo_wave(KilnDevice *device, uint32_t lfo, int32_t wave)
{
    KilnOpmState *state = device->state;

    state->lfo_waves = (uint8_t)((state->lfo_waves & ~(3 << 2 * lfo)) | (wave & 3) << 2 * lfo);
    kiln_device_set(device, KILN_OPM_LFO_WAVE, state->lfo_waves);
}

static void take_lfo_macros(const KilnVoice *voice, uint32_t lfo)
{
    static const struct {
        uint8_t tremolo, vibrato, speed, wave; /* the macros */
        uint8_t speed_register, depth_register;
    } lfos[] = {
        { KILN_MACRO_EX1, KILN_MACRO_EX2, KILN_MACRO_EX3, KILN_MACRO_WAVE, KILN_OPM_LFO_SPEED,
          KILN_OPM_LFO_DEPTH },
        { KILN_MACRO_EX5, KILN_MACRO_EX6, KILN_MACRO_EX7, KILN_MACRO_EX8, KILN_OPZ_LFO_SPEED,
          KILN_OPZ_LFO_DEPTH },
    };
    KilnDevice *device = voice->device;
    const KilnOpmState *state = device->state;
    const uint32_t queued = device->queued;
    int32_t value = 0;

    if (kiln_voice_take(voice, lfos[lfo].tremolo, &value))
        write_depth(device, lfos[lfo].depth_register, false, value);
    if (kiln_voice_take(voice, lfos[lfo].vibrato, &value))
        write_depth(device, lfos[lfo].depth_register, true, value);
    if (kiln_voice_take(voice, lfos[lfo].speed, &value))
        kiln_device_write(device, lfos[lfo].speed_register, value);
    if (device->queued != queued && !state->opz)
        kiln_device_write(device, kiln_opm_test_register(&state->chip), 0);
    if (kiln_voice_take(voice, lfos[lfo].wave, &value))
        set_lfo_wave(device, lfo, value);
}

/* An operator of fixed pitch has macros for that pitch, or else for following the note. */
static void take_fixed_macros(KilnFmPart *part, uint32_t index)
{
    const KilnVoice *voice = part->voice;
    const KilnDevice *device = voice->device;
    KilnOperator *op = &part->fm.operators[index];
    int32_t value = 0;

    if (!op->sus) {
        part->changed |=
            kiln_fm_take_byte(voice, KILN_OPERATOR_SLOT(index, KILN_OP_MACRO_SSG), &op->dt);
        if (!kiln_voice_take(voice, KILN_OPERATOR_SLOT(index, KILN_OP_MACRO_SUS), &value))
            return;
        value = op->dt << 8 | (value & 0xFF);
    } else if (kiln_fm_part_take_pitch_macros(part, index, KILN_OP_MACRO_SUS)) {
        const KilnPitch pitch = kiln_fm_part_operator_pitch(part, index, KILN_OP_MACRO_SUS);
        const KilnScale hertz = { KILN_SCALE_FREQUENCY, KILN_NTSC / device->clock / 32,
                                  .fnum_limit = 256 };

        value = kiln_pitch_register(&pitch, &hertz, device->score->song, 0);

        const uint32_t range = kiln_pitch_block(&hertz, CLAMP(value, 0, HIGHEST_FIXED));

        value = range > 7 ? 0x7FF : (int32_t)range << 8 | MAX(value, 0) >> range;
    } else {
        return;
    }
    kiln_opz_set_fixed_pitch(op, value);
    part->changed = true;
}

static void take_opz_macros(KilnFmPart *part)
{
    const KilnVoice *voice = part->voice;

    take_lfo_macros(voice, 1);
    part->rewired |= kiln_fm_take_byte(voice, KILN_MACRO_EX9, &part->fm.fms2);
    part->rewired |= kiln_fm_take_byte(voice, KILN_MACRO_EX10, &part->fm.ams2);
    for (uint32_t op = 0; op < KILN_OPERATORS; op++)
        if (part->fm.operators[op].egt &&
            kiln_device_compat(voice->device)->linear_pitch == KILN_PITCH_LINEAR)
            take_fixed_macros(part, op);
}

static void take_macros(KilnOpmState *state, KilnFmPart *part)
{
    const KilnVoice *voice = part->voice;
    const bool wired = kiln_fm_take_byte(voice, KILN_MACRO_ALGORITHM, &part->fm.algorithm);
    int32_t value = 0;

    if (wired && !kiln_device_compat(voice->device)->alg_macro_behavior)
        kiln_fm_part_set_levels(part, KILN_ALL_OPERATORS);
    part->rewired |= wired;
    part->rewired |= kiln_fm_take_byte(voice, KILN_MACRO_FEEDBACK, &part->fm.feedback);
    part->rewired |= kiln_fm_take_byte(voice, KILN_MACRO_FMS, &part->fm.fms);
    part->rewired |= kiln_fm_take_byte(voice, KILN_MACRO_AMS, &part->fm.ams);
    if (kiln_voice_take(voice, KILN_MACRO_DUTY, &value))
        set_noise(voice->device, value);
    take_lfo_macros(voice, 0);
    if (state->opz)
        take_opz_macros(part);
    if (kiln_voice_take(voice, KILN_MACRO_EX4, &value) && voice->active && masks_keys(state)) {
        state->keys[voice->index] = value & KILN_ALL_OPERATORS;
        part->keys_changed = true;
    }
}

static void tick(KilnDevice *device)
{
    KilnOpmState *state = device->state;

    for (KilnFmPart *part = state->parts; part < state->parts + KILN_OPM_CHANNELS; part++) {
        const uint8_t sides = part->sides;

        kiln_fm_part_tick(part, false);
        if (part->voice->macros.count > 0)
            take_macros(state, part);
        /* One of the OPZ's bits for the sides goes with the pitch. */
        if (state->opz && sides != part->sides)
            part->voice->events |= KILN_PITCH_CHANGED;
        kiln_opm_part_write(part);
    }
    kiln_fm_parts_release(state->parts, KILN_OPM_CHANNELS);
    kiln_fm_parts_strike(state->parts, KILN_OPM_CHANNELS);
}

/* Says whether it was an effect for the whole chip. */
static bool chip_effect(KilnDevice *device, uint8_t code, uint8_t value)
{
    const KilnOpmState *state = device->state;

    switch (code) {
    case KILN_OPM_SET_LFO_SPEED:
        if (state->opz)
            kiln_device_forget(device, KILN_OPM_LFO_SPEED);
        else
            kiln_device_set(device, kiln_opm_test_register(&state->chip),
                            value ? 0 : KILN_OPM_LFO_RESET);
        kiln_device_set(device, KILN_OPM_LFO_SPEED, value);
        return true;
    case KILN_OPZ_SET_LFO_SPEED:
        kiln_device_write(device, KILN_OPZ_LFO_SPEED, value);
        return true;
    case KILN_OPM_SET_LFO_WAVE:
    case KILN_OPZ_SET_LFO_WAVE:
        set_lfo_wave(device, code == KILN_OPZ_SET_LFO_WAVE, value);
        return true;
    case KILN_OPM_SET_TREMOLO_DEPTH:
    case KILN_OPM_SET_VIBRATO_DEPTH:
        write_depth(device, KILN_OPM_LFO_DEPTH, code % 2, value & FULL_DEPTH);
        return true;
    case KILN_OPZ_SET_TREMOLO_DEPTH:
    case KILN_OPZ_SET_VIBRATO_DEPTH:
        /* Furnace gives the second LFO the first one's depth, whatever was written. */
        write_depth(device, KILN_OPZ_LFO_DEPTH, code % 2, state->lfo_depths[code % 2]);
        return true;
    default:
        return false;
    }
}

/* The multiple, the detune and the fine multiple of a fixed operator hold its pitch instead. */
static void set_operators(KilnOpmState *state, KilnFmPart *part, uint8_t code, uint8_t value)
{
    const KilnFm before = part->fm;

    if (state->opz && code >= KILN_OPZ_SET_FIXED && code < KILN_OPZ_SET_FIXED + 32) {
        const uint32_t op = kiln_operator_swap((code - (uint32_t)KILN_OPZ_SET_FIXED) / 8);
        const uint16_t pitch = (uint16_t)(code % 8 << 8 | value);

        state->fixed[part->voice->index][op] = pitch;
        part->fm.operators[op].egt = pitch > 0;
        part->changed = true;
        return;
    }
    kiln_fm_part_effect(part, code, value);
    for (uint32_t op = 0; state->opz && op < KILN_OPERATORS; op++) {
        const KilnOperator *old = &before.operators[op];

        if (old->egt)
            kiln_opz_set_fixed_pitch(&part->fm.operators[op],
                                     old->dt << 8 | (old->mult & 15) << 4 | (old->dvb & 15));
    }
}

static void effect(KilnVoice *voice, uint8_t code, uint8_t value)
{
    static const struct {
        uint8_t code, offset;
    } settings[] = {
        { KILN_FM_SET_FEEDBACK, offsetof(KilnFm, feedback) },
        { KILN_FM_SET_ALGORITHM, offsetof(KilnFm, algorithm) },
        { KILN_FM_SET_VIBRATO, offsetof(KilnFm, fms) },
        { KILN_FM_SET_TREMOLO, offsetof(KilnFm, ams) },
        { KILN_OPZ_SET_VIBRATO, offsetof(KilnFm, fms2) },
        { KILN_OPZ_SET_TREMOLO, offsetof(KilnFm, ams2) },
    };
    KilnOpmState *state = voice->device->state;
    KilnFmPart *part = &state->parts[voice->index];

    for (size_t i = 0; i < G_N_ELEMENTS(settings); i++) {
        if (code == settings[i].code) {
            ((uint8_t *)&part->fm)[settings[i].offset] = value & 7;
            part->rewired = true;
        }
    }
    if (code == (state->opz ? KILN_OPZ_SET_HARD_RESET : KILN_FM_SET_HARD_RESET)) {
        part->hard_reset = value;
    } else if (code == KILN_FM_SET_MASK && masks_keys(state)) {
        state->keys[voice->index] = kiln_fm_mask_keys(state->keys[voice->index], value);
        part->keys_changed = voice->active;
    } else if (code == KILN_FM_SET_ALGORITHM) {
        part->levels_stale = true;
    } else if (code == KILN_OPZ_SET_GLIDE_TIME && state->chip.model != KILN_YM2151) {
        kiln_device_set(voice->device, KILN_OPZ_GLIDE_TIME + voice->index, value);
    } else if (code == KILN_OPM_SET_NOISE) {
        if (voice->index == KILN_OPM_NOISE_CHANNEL)
            set_noise(voice->device, MIN(value, 32));
    } else if (!chip_effect(voice->device, code, value)) {
        set_operators(state, part, code, value);
    }
}

KILN_FM_EMULATOR(kiln_opm_write, kiln_opm_end_block)

static const double clocks[] = { KILN_NTSC, KILN_PAL * 4 / 5, 4e6 };

const KilnDriverClass kiln_opm_driver = {
    sizeof(KilnOpmOptions), sizeof(KilnOpmState), KILN_TABLE(clocks), .setup = setup,
    .reset = reset,         .tick = tick,         .effect = effect,   .write = write,
    .end_block = end_block, .start = start,       .legato = load,     .update = update,
};
