#include "core/chip/sid3/settings.h"
#include "core/chip/voice/controls.h"

#include <math.h>

enum { FILTERS = KILN_SID3_FILTERS, APART = KILN_SID3_FILTER_REGISTERS, MAX_FREQUENCY = 0xFFFFFF };
enum { PASSES = KILN_SID3_LOW_PASS | KILN_SID3_HIGH_PASS | KILN_SID3_BAND_PASS };
enum { MODULATIONS = KILN_SID3_RING | KILN_SID3_SYNC | KILN_SID3_MODULATES };

#define BORROWED(op, code) KILN_OPERATOR_SLOT(op, KILN_OP_MACRO_##code)

/* A macro whose value goes to the lowest bit of `mask`. */
typedef struct {
    uint8_t slot, address, mask;
} Route;

static const Route routes[] = {
    { KILN_MACRO_ALGORITHM, KILN_SID3_SPECIAL, 0xFF },
    { KILN_MACRO_PAN_LEFT, KILN_SID3_LEFT, 0xFF },
    { KILN_MACRO_PAN_RIGHT, KILN_SID3_RIGHT, 0xFF },
    { KILN_MACRO_AMS, KILN_SID3_SYNC_SOURCE, 0xFF },
    { KILN_MACRO_FMS, KILN_SID3_RING_SOURCE, 0xFF },
    { KILN_MACRO_FEEDBACK, KILN_SID3_PHASE_SOURCE, 0xFF },
    { KILN_MACRO_PHASE_RESET, KILN_SID3_FLAGS, KILN_SID3_RESET_PHASE },
    { KILN_MACRO_EX2, KILN_SID3_ATTACK, 0xFF },
    { KILN_MACRO_EX3, KILN_SID3_DECAY, 0xFF },
    { KILN_MACRO_EX4, KILN_SID3_SUSTAIN, 0xFF },
    { KILN_MACRO_EX5, KILN_SID3_SUSTAIN_RATE, 0xFF },
    { KILN_MACRO_EX6, KILN_SID3_RELEASE, 0xFF },
    { KILN_MACRO_EX8, KILN_SID3_MIX, 0xFF },
    { BORROWED(0, AM), KILN_SID3_FLAGS, KILN_SID3_GATE },
    { BORROWED(1, AM), KILN_SID3_FLAGS, KILN_SID3_RESET_NOISE },
    { BORROWED(2, AM), KILN_SID3_FLAGS, KILN_SID3_RESET_ENVELOPE },
    { BORROWED(2, AR), KILN_SID3_INVERSION, 3 },
    { BORROWED(3, AR), KILN_SID3_FEEDBACK, 0xFF },
};

/* The first filter's. Each filter has the macros of one operator. */
static const Route filter_routes[] = {
    { BORROWED(0, DAM), KILN_SID3_RESONANCE, 0xFF },
    { BORROWED(0, DR), KILN_SID3_FILTER, KILN_SID3_FILTER_ON },
    { BORROWED(0, DT2), KILN_SID3_DISTORTION, 0xFF },
    { BORROWED(0, DT), KILN_SID3_FILTER_VOLUME, 0xFF },
    { BORROWED(0, DVB), KILN_SID3_FILTER, KILN_SID3_FROM_CHANNEL },
    { BORROWED(0, EGT), KILN_SID3_FILTER, KILN_SID3_TO_OUTPUT },
    { BORROWED(0, KSL), KILN_SID3_FILTER_INPUTS, 15 },
};

/* Runs of effects that each set a register, to their value modulo `values`. */
static const struct {
    uint8_t code, count, address, apart;
    uint16_t values;
} plain_effects[] = {
    { KILN_SID3_SET_WAVE, 1, KILN_SID3_WAVE, 0, 256 },
    { 0x61, 1, KILN_SID3_SPECIAL, 0, KILN_SID3_SPECIAL_WAVES },
    { 0x64, 1, KILN_SID3_RING_SOURCE, 0, KILN_SID3_CHANNELS + 1 },
    { 0x65, 1, KILN_SID3_SYNC_SOURCE, 0, KILN_SID3_CHANNELS },
    { 0x66, 1, KILN_SID3_PHASE_SOURCE, 0, KILN_SID3_CHANNELS },
    { 0x67, 5, KILN_SID3_ATTACK, 1, 256 },
    { 0x6C, 1, KILN_SID3_MIX, 0, KILN_SID3_MIX_MODES },
    { 0x71, FILTERS, KILN_SID3_RESONANCE, APART, 256 },
    { 0x76, FILTERS, KILN_SID3_FILTER_VOLUME, APART, 256 },
    { 0x7A, FILTERS, KILN_SID3_DISTORTION, APART, 256 },
    { 0x7E, 1, KILN_SID3_FEEDBACK, 0, 256 },
    { 0x7F, 1, KILN_SID3_INVERSION, 0, 4 },
};

static void set_bits(KilnSid3Settings *settings, uint32_t address, uint32_t mask, int32_t value)
{
    uint8_t *bits = &settings->registers[address];

    *bits = (uint8_t)((*bits & ~mask) | ((uint32_t)value << __builtin_ctz(mask) & mask));
    settings->sustain_set |= address >= KILN_SID3_ATTACK && address <= KILN_SID3_RELEASE;
}

static void set_wide(KilnSid3Settings *settings, uint32_t address, uint32_t bytes, int32_t value)
{
    for (uint32_t i = 0; i < bytes; i++)
        settings->registers[address + i] = (uint8_t)(value >> 8 * (bytes - 1 - i));
    settings->width_set |= address == KILN_SID3_WIDTH;
}

static int32_t get_wide(const KilnSid3Settings *settings, uint32_t address, uint32_t bytes)
{
    int32_t value = 0;

    for (uint32_t i = 0; i < bytes; i++)
        value = value << 8 | settings->registers[address + i];
    return value;
}

/* Macros and effects have the band pass before the high pass. */
static void set_passes(KilnSid3Settings *settings, uint32_t filter, int32_t value)
{
    set_bits(settings, KILN_SID3_FILTER + filter * APART, PASSES,
             (value & 1) | (value & 2) << 1 | (value & 4) >> 1);
}

static void set_modulations(KilnSid3Settings *settings, bool ring, bool sync, bool phase)
{
    set_bits(settings, KILN_SID3_FLAGS, MODULATIONS, ring | sync << 1 | phase << 2);
}

static void set_one_bit(KilnSid3Settings *settings, const KilnVoice *voice, int32_t value)
{
    if (voice->index == KILN_SID3_WAVE_CHANNEL)
        settings->registers[KILN_SID3_WAVE] = value & 1;
    else
        set_bits(settings, KILN_SID3_FLAGS, KILN_SID3_ONE_BIT, value);
}

void kiln_sid3_settings_reset(KilnSid3Settings *settings)
{
    *settings = (KilnSid3Settings){ 0 };
    settings->registers[KILN_SID3_VOLUME] = settings->registers[KILN_SID3_LEFT] =
        settings->registers[KILN_SID3_RIGHT] = UINT8_MAX;
    set_wide(settings, KILN_SID3_TAPS, 4, KILN_SID3_USUAL_TAPS);
}

static void load_filter(KilnSid3Settings *settings, uint32_t index, const KilnSid3Filter *filter)
{
    uint8_t *own = settings->registers + (size_t)index * APART;

    own[KILN_SID3_FILTER] = filter->mode | (filter->enabled ? KILN_SID3_FILTER_ON : 0);
    own[KILN_SID3_RESONANCE] = filter->resonance;
    own[KILN_SID3_DISTORTION] = filter->distortion;
    own[KILN_SID3_FILTER_INPUTS] = filter->inputs;
    own[KILN_SID3_FILTER_VOLUME] = filter->volume;
    set_wide(settings, KILN_SID3_CUTOFF + index * APART, 2, filter->cutoff);
    settings->scalings[index][0] = filter->cutoff_scaling;
    settings->scalings[index][1] = filter->resonance_scaling;
}

/* A macro that is running has the last word. */
static void take_levels(KilnSid3Settings *settings, KilnVoice *voice)
{
    const KilnMacroRun *runs = voice->macros.runs;

    if (kiln_voice_take_unmasked_level(voice))
        settings->registers[KILN_SID3_VOLUME] = (uint8_t)voice->level;
    if (voice->events & KILN_PAN_SET && !runs[KILN_MACRO_PAN_LEFT].running)
        settings->registers[KILN_SID3_LEFT] = voice->pan_left;
    if (voice->events & KILN_PAN_SET && !runs[KILN_MACRO_PAN_RIGHT].running)
        settings->registers[KILN_SID3_RIGHT] = voice->pan_right;
    voice->events &= ~(uint32_t)KILN_PAN_SET;
}

void kiln_sid3_settings_start(KilnSid3Settings *settings, KilnVoice *voice)
{
    const KilnSid3 *patch = &kiln_voice_instrument(voice)->sid3;
    uint8_t *registers = settings->registers;

    take_levels(settings, voice);
    if (patch->reset_duty || voice->instrument_changed)
        set_wide(settings, KILN_SID3_WIDTH, 2, patch->duty);
    if (!voice->instrument_changed)
        return;
    registers[KILN_SID3_WAVE] = (uint8_t)(patch->triangle | patch->saw << 1 | patch->pulse << 2 |
                                          patch->noise << 3 | patch->use_special_wave << 4);
    registers[KILN_SID3_SPECIAL] = patch->special_wave;
    registers[KILN_SID3_ATTACK] = patch->attack;
    registers[KILN_SID3_DECAY] = patch->decay;
    registers[KILN_SID3_SUSTAIN] = patch->sustain;
    registers[KILN_SID3_SUSTAIN_RATE] = patch->sustain_rate;
    registers[KILN_SID3_RELEASE] = patch->release;
    registers[KILN_SID3_MIX] = patch->mix_mode;
    registers[KILN_SID3_RING_SOURCE] = patch->ring_source;
    registers[KILN_SID3_SYNC_SOURCE] = patch->sync_source;
    registers[KILN_SID3_PHASE_SOURCE] = patch->phase_source;
    registers[KILN_SID3_INVERSION] = patch->inversion;
    registers[KILN_SID3_FEEDBACK] = voice->index == KILN_SID3_WAVE_CHANNEL ? 0 : patch->feedback;
    set_modulations(settings, patch->ring_modulation, patch->sync, patch->phase_modulation);
    set_bits(settings, KILN_SID3_FLAGS, KILN_SID3_ONE_BIT, patch->one_bit_noise);
    settings->separate_noise = patch->separate_noise_pitch;
    for (uint32_t i = 0; i < FILTERS; i++)
        if (patch->filters[i].init)
            load_filter(settings, i, &patch->filters[i]);
}

/* The effects from KILN_SID3_SET_FILTER_MODE on. The high digit names a filter, if any. */
static void apply_late_effect(KilnSid3Settings *settings, KilnVoice *voice, uint32_t code,
                              uint8_t value)
{
    const uint32_t filter = value >> 4 & 3, at = filter * APART;
    const int32_t slide = 16 * (code & 1 ? -value : value);

    if (code >= KILN_SID3_SCALE_WITH_NOTE) {
        settings->scalings[filter][code - KILN_SID3_SCALE_WITH_NOTE].enabled = value & 1;
        settings->scalings[filter][code - KILN_SID3_SCALE_WITH_NOTE].falls = value & 2;
        voice->events |= KILN_PITCH_CHANGED;
    } else if (code >= KILN_SID3_RESET_LATER) {
        settings->until_reset[code - KILN_SID3_RESET_LATER] = value + 1U;
    } else if (code >= KILN_SID3_SLIDE_CUTOFF) {
        settings->cutoff_slides[(code - KILN_SID3_SLIDE_CUTOFF) / 2] = slide;
    } else if (code >= KILN_SID3_SLIDE_WIDTH) {
        settings->width_slide = -slide;
    } else if (code == KILN_SID3_SWITCH_FILTER) {
        set_bits(settings, at + KILN_SID3_FILTER, KILN_SID3_FILTER_ON, value);
    } else if (code == KILN_SID3_SET_FILTER_INPUTS) {
        set_bits(settings, at + KILN_SID3_FILTER_INPUTS, 15, value);
    } else if (code == KILN_SID3_CONNECT_FILTER) {
        set_bits(settings, at + KILN_SID3_FILTER, KILN_SID3_FROM_CHANNEL | KILN_SID3_TO_OUTPUT,
                 value);
    } else {
        set_passes(settings, filter, value);
    }
}

void kiln_sid3_settings_effect(KilnSid3Settings *settings, KilnVoice *voice, uint8_t code,
                               uint8_t value)
{
    const uint32_t number = code, tap_byte = number - KILN_SID3_SET_TAPS;
    const int32_t three_digits = (code & 15) << 12 | value << 4;

    for (size_t i = 0; i < G_N_ELEMENTS(plain_effects); i++)
        if (number - plain_effects[i].code < plain_effects[i].count)
            set_bits(settings,
                     plain_effects[i].address +
                         (number - plain_effects[i].code) * plain_effects[i].apart,
                     0xFF, value % plain_effects[i].values);
    if (code < KILN_SID3_SET_WIDTH)
        set_wide(settings, KILN_SID3_CUTOFF + (number - KILN_SID3_SET_CUTOFF) / 16 * APART, 2,
                 three_digits);
    else if (code < KILN_SID3_SET_WAVE)
        set_wide(settings, KILN_SID3_WIDTH, 2, three_digits);
    else if (code == KILN_SID3_SET_MODULATION)
        set_modulations(settings, value & 1, value & 2, value & 4);
    else if (code == KILN_SID3_RESET_WIDTH && value & 15)
        set_wide(settings, KILN_SID3_WIDTH, 2, kiln_voice_instrument(voice)->sid3.duty);
    else if (tap_byte < 4)
        set_bits(settings, KILN_SID3_TAPS + 3 - tap_byte, tap_byte == 3 ? 0x3F : 0xFF, value);
    else if (code == KILN_SID3_SET_ONE_BIT)
        set_one_bit(settings, voice, value);
    else if (code >= KILN_SID3_SET_FILTER_MODE)
        apply_late_effect(settings, voice, code, value);
}

/* A 16-bit setting slides within its range, but its macro wraps it round. */
static void move_word(KilnSid3Settings *settings, const KilnVoice *voice, uint32_t address,
                      int32_t slide, uint32_t slot, int32_t direction)
{
    const int32_t slid = get_wide(settings, address, 2) + slide, word = CLAMP(slid, 0, UINT16_MAX);
    int32_t value = 0;

    if (kiln_voice_take(voice, slot, &value))
        set_wide(settings, address, 2, direction ? word + direction * (value % 0x10000) : value);
    else if (slide)
        set_wide(settings, address, 2, word);
}

static inline void take_routes(KilnSid3Settings *settings, const KilnVoice *voice,
                               const Route *rows, size_t count, uint32_t filter)
{
    int32_t value = 0;

#pragma GCC unroll 20
    for (size_t i = 0; i < count; i++)
        if (kiln_voice_take(voice, rows[i].slot + filter * KILN_OPERATOR_MACROS, &value))
            set_bits(settings, rows[i].address + filter * APART, rows[i].mask, value);
}

static void take_macros(KilnSid3Settings *settings, const KilnVoice *voice)
{
    const KilnSid3 *patch = &kiln_voice_instrument(voice)->sid3;
    int32_t value = 0;

    take_routes(settings, voice, routes, G_N_ELEMENTS(routes), 0);
    move_word(settings, voice, KILN_SID3_WIDTH, settings->width_slide, KILN_MACRO_DUTY,
              patch->absolute_duty ? 0 : -1);
    if (kiln_voice_take(voice, KILN_MACRO_WAVE, &value) && !kiln_sid3_plays_wavetable(voice))
        set_bits(settings, KILN_SID3_WAVE, 0xFF, value);
    if (kiln_voice_take(voice, KILN_MACRO_EX1, &value))
        set_modulations(settings, value & 4, value & 2, value & 1);
    if (kiln_voice_take(voice, KILN_MACRO_EX7, &value))
        set_wide(settings, KILN_SID3_TAPS, 4, value & 0x3FFFFFFF);
    if (kiln_voice_take(voice, BORROWED(1, AR), &value))
        set_one_bit(settings, voice, value);
    for (uint32_t i = 0; i < FILTERS; i++) {
        move_word(settings, voice, KILN_SID3_CUTOFF + i * APART, settings->cutoff_slides[i],
                  BORROWED(i, D2R), patch->filters[i].absolute_cutoff ? 0 : 1);
        take_routes(settings, voice, filter_routes, G_N_ELEMENTS(filter_routes), i);
        if (kiln_voice_take(voice, BORROWED(i, KSR), &value))
            set_passes(settings, i, value);
    }
}

static void scale_filters(KilnSid3Settings *settings, const KilnVoice *voice, int32_t frequency)
{
    const double hertz = ldexp(voice->device->clock * frequency, -KILN_SID3_PHASE_BITS);
    const double tuning = voice->device->score->song->tuning;

    for (uint32_t i = 0; i < 2 * FILTERS; i++) {
        const KilnSid3Filter *filter = &kiln_voice_instrument(voice)->sid3.filters[i / 2];
        const KilnKeyScaling *scaling = &settings->scalings[i / 2][i % 2];
        const bool once = i % 2 ? filter->resonance_scaling.once : filter->cutoff_scaling.once;

        if (!scaling->enabled || (once && !(voice->events & KILN_KEYED_ON)))
            continue;

        /* The centre counts notes from five octaves under C-0. */
        const double above = hertz / (MAX(tuning, 1) * exp2((scaling->centre - 117) / 12.0)) - 1;
        const double change = (scaling->falls ? -80 : 80) * above * scaling->strength;

        if (i % 2)
            settings->registers[KILN_SID3_RESONANCE + i / 2 * APART] =
                (uint8_t)CLAMP(filter->resonance + change / 256, 0, UINT8_MAX);
        else
            set_wide(settings, KILN_SID3_CUTOFF + i / 2 * APART, 2,
                     (int32_t)CLAMP(filter->cutoff + change, 0, UINT16_MAX));
    }
}

static void take_noise_macros(KilnPitch *pitch, const KilnVoice *voice)
{
    int32_t step = 0, value = 0;

    if (kiln_voice_take(voice, BORROWED(3, AM), &step)) {
        pitch->arpeggio = CLAMP(kiln_arpeggio_semitones(step), -1000, 1000);
        pitch->fixed = kiln_arpeggio_is_fixed(step);
    }
    if (!kiln_voice_take(voice, BORROWED(0, AR), &value))
        return;

    const int64_t sum =
        (int64_t)value +
        (voice->macros.instrument->macros[BORROWED(0, AR)]->mode ? pitch->macro : 0);

    pitch->macro = (int32_t)CLAMP(sum, -131071, 131071);
}

static void tune_noise(KilnSid3Settings *settings, const KilnVoice *voice, bool moved)
{
    /* Taps that give short, pitched noises, and what brings them into tune. */
    static const struct {
        int32_t taps;
        double factor;
    } tunings[] = { { 0x80000, 523.0 / 1675 },
                    { 0x20400040, 523.0 / 208 },
                    { 0x42, 523.0 / 1080 } };
    KilnPitch *pitch = &settings->noise_pitch;
    double frequency = get_wide(settings, KILN_SID3_FREQUENCY, 3);

    take_noise_macros(pitch, voice);
    if (settings->separate_noise) {
        pitch->base = voice->pitch.base;
        pitch->offset = voice->pitch.offset;
        pitch->raw = voice->pitch.raw;
        pitch->macro = moved ? voice->pitch.macro : pitch->macro;
        frequency = kiln_pitch_register(pitch, &voice->scale, voice->device->score->song,
                                        voice->device->detune);
    }
    for (size_t i = 0; i < G_N_ELEMENTS(tunings); i++)
        frequency *=
            tunings[i].taps == get_wide(settings, KILN_SID3_TAPS, 4) ? tunings[i].factor : 1;
    set_wide(settings, KILN_SID3_NOISE_FREQUENCY, 3, (int32_t)CLAMP(frequency, 0, MAX_FREQUENCY));
}

void kiln_sid3_settings_tick(KilnSid3Settings *settings, KilnVoice *voice)
{
    static const uint8_t resets[KILN_SID3_RESETS] = { KILN_SID3_RESET_PHASE, KILN_SID3_RESET_NOISE,
                                                      KILN_SID3_RESET_ENVELOPE };
    const bool moved = voice->events & KILN_MOVED;
    uint8_t *registers = settings->registers;

    for (size_t i = 0; i < KILN_SID3_RESETS; i++)
        if (settings->until_reset[i] > 0 && --settings->until_reset[i] == 0)
            registers[KILN_SID3_FLAGS] |= resets[i];
    take_levels(settings, voice);
    take_macros(settings, voice);
    if (moved) {
        const int32_t wanted = kiln_voice_register(voice),
                      frequency = CLAMP(wanted, 0, MAX_FREQUENCY);

        set_wide(settings, KILN_SID3_FREQUENCY, 3, frequency);
        scale_filters(settings, voice, frequency);
    }
    tune_noise(settings, voice, moved);
}
