#include "core/chip/esfm/driver.h"

#include "core/chip/esfm/emulator.h"
#include "core/chip/fm/effects.h"
#include "core/chip/fm/fallback.h"
#include "core/chip/opl/fields.h"

/*
 * The macros for what only the ESFM has take the codes of parameters that it lacks. A part keeps
 * those settings in the same places: sides in `rs`, input in `d2r`, output in `egt`, delay in
 * `dt2`.
 */
enum { LAST = KILN_OPERATORS - 1, FNUM_BITS = 10 };

typedef struct {
    bool fixed;
    int32_t coarse, detune; /* in semitones and in units */
    int32_t pitch;          /* the fixed one */
    int32_t written;
} Tuning;

typedef struct {
    KilnEsfmChip chip;
    KilnFmPart parts[KILN_ESFM_CHANNELS];
    Tuning tunings[KILN_ESFM_CHANNELS][KILN_OPERATORS];
    uint8_t noises[KILN_ESFM_CHANNELS];
    uint8_t delays_changed[KILN_ESFM_CHANNELS]; /* a bit for each operator */
} State;

static State *state_of(const KilnFmPart *part)
{
    return part->voice->device->state;
}

static uint32_t address_of(const KilnFmPart *part, uint32_t op, uint32_t offset)
{
    return (part->voice->index * KILN_OPERATORS + op) * KILN_ESFM_OPERATOR_REGISTERS + offset;
}

static int32_t block_of(const KilnFmPart *part, uint32_t op)
{
    return part->fm.operators[op].dt2 << 5 |
           state_of(part)->tunings[part->voice->index][op].written >> 8;
}

static void write_part(KilnFmPart *part)
{
    State *state = state_of(part);
    KilnDevice *device = part->voice->device;
    const uint32_t channel = part->voice->index;

    for (uint32_t i = 0; i < KILN_OPERATORS; i++) {
        const KilnOperator *op = &part->fm.operators[i];
        const uint32_t at = address_of(part, i, 0);
        const int32_t sides = op->rs & part->sides,
                      noise = i == LAST ? state->noises[channel] & 3 : 0;

        kiln_device_set(device, at + KILN_ESFM_CHARACTER, kiln_opl_character(op));
        kiln_device_set(device, at + KILN_ESFM_LEVEL, op->ksl << 6 | (part->levels[i] & 63));
        kiln_device_set(device, at + KILN_ESFM_ATTACK, kiln_opl_attack_decay(op));
        kiln_device_set(device, at + KILN_ESFM_RELEASE, kiln_opl_sustain_release(op));
        if (state->delays_changed[channel] >> i & 1)
            kiln_device_set(device, at + KILN_ESFM_BLOCK, block_of(part, i));
        kiln_device_set(device, at + KILN_ESFM_INPUT,
                        op->dam << 7 | (op->dvb & 1) << 6 | (sides & KILN_SIDE_RIGHT) << 5 |
                            (sides & KILN_SIDE_LEFT) << 3 | (op->d2r & 7) << 1);
        kiln_device_set(device, at + KILN_ESFM_OUTPUT, op->egt << 5 | noise << 3 | (op->ws & 7));
    }
    state->delays_changed[channel] = 0;
    part->changed = part->rewired = false;
}

static void write_key(KilnFmPart *part, bool on)
{
    const uint32_t channel = part->voice->index,
                   beyond = channel - MIN(channel, (uint32_t)KILN_ESFM_WHOLE_KEYS);

    kiln_device_write(part->voice->device, KILN_ESFM_KEYS + channel + beyond, on);
    if (channel >= KILN_ESFM_WHOLE_KEYS)
        kiln_device_write(part->voice->device, KILN_ESFM_KEYS + channel + beyond + 1, on);
}

/* The pitch last worked out for one of a part's operators, which the next often shares. */
typedef struct {
    KilnPitch pitch;
    int32_t packed; /* or -1 */
} Worked;

static int32_t pitch_of(const KilnFmPart *part, uint32_t op, const Tuning *tuning, Worked *last)
{
    const KilnVoice *voice = part->voice;
    const KilnSong *song = voice->device->score->song;

    if (voice->pitch.raw)
        return kiln_voice_register(voice) & 0x1FFF;
    if (tuning->fixed)
        return tuning->pitch;

    KilnPitch pitch = kiln_fm_part_operator_pitch(part, op, KILN_OP_MACRO_DT);

    pitch.arpeggio += kiln_pitch_has_arpeggio_term(song) ? tuning->coarse : 0;
    pitch.macro += tuning->detune;
    if (last->packed < 0 || pitch.arpeggio != last->pitch.arpeggio ||
        pitch.macro != last->pitch.macro || pitch.fixed != last->pitch.fixed)
        *last =
            (Worked){ pitch, kiln_opl_pack_pitch(&voice->scale,
                                                 kiln_pitch_register(&pitch, &voice->scale, song,
                                                                     voice->device->detune),
                                                 FNUM_BITS) };
    return last->packed;
}

static void write_pitch(KilnFmPart *part)
{
    Worked last = { .packed = -1 };

    for (uint32_t op = 0; op < KILN_OPERATORS; op++) {
        Tuning *tuning = &state_of(part)->tunings[part->voice->index][op];

        tuning->written = pitch_of(part, op, tuning, &last);
        kiln_device_write(part->voice->device, address_of(part, op, KILN_ESFM_FNUM),
                          tuning->written);
        kiln_device_write(part->voice->device, address_of(part, op, KILN_ESFM_BLOCK),
                          block_of(part, op));
    }
}

static void write_release(KilnFmPart *part, bool fastest)
{
    for (uint32_t op = 0; op < KILN_OPERATORS; op++)
        kiln_device_write(part->voice->device, address_of(part, op, KILN_ESFM_RELEASE),
                          fastest ? KILN_OPL_FASTEST_RELEASE
                                  : kiln_opl_sustain_release(&part->fm.operators[op]));
}

/* There are no algorithms: a carrier is an operator that is heard well above what it modulates. */
static bool is_carrier(const KilnFmPart *part, uint32_t op)
{
    const int32_t output = part->fm.operators[op].egt;
    const int32_t onward = op == LAST ? 0 : part->fm.operators[op + 1].d2r;

    return output == 7 || (output > 0 && (onward == 0 || output - onward >= 2));
}

static const KilnFmSetter setters[] = {
    KILN_FM_OPL_SETTERS,
    KILN_FM_SETTER(0x10, DAM, BY_DIGIT_ONLY),
    KILN_FM_SETTER(0x17, DVB, BY_DIGIT_ONLY),
    KILN_FM_SETTER(0x24, EGT, BY_DIGIT),
    KILN_FM_SETTER(0x25, D2R, BY_DIGIT),
    KILN_FM_SETTER(0x26, DT2, BY_DIGIT),
    KILN_FM_SETTER(0x2A, WS, BY_DIGIT),
    KILN_FM_SETTER(0x55, SUS, BY_DIGIT),
};

static const KilnFmPartClass part_class = {
    { { KILN_FM_OPL_MASKS, KILN_FM_MASK(SUS, 1), KILN_FM_MASK(WS, 7), KILN_FM_MASK(DAM, 1),
        KILN_FM_MASK(DVB, 1), KILN_FM_MASK(RS, 3), KILN_FM_MASK(D2R, 7), KILN_FM_MASK(EGT, 7),
        KILN_FM_MASK(DT2, 7) },
      .setters = KILN_TABLE(setters) },
    .max_level = 63,
    .is_carrier = is_carrier,
    write_key,
    write_pitch,
    write_release,
    .hard_reset_clocks = 116,
};

static KilnDeviceSetup setup(G_GNUC_UNUSED const KilnDevice *device)
{
    kiln_fm_prepare_fallbacks();
    return (KilnDeviceSetup){
        .divider = 288, .write_clocks = 1, .gain = 1.0F / 32768, .stereo = true, .resampled = true
    };
}

static void reset(KilnDevice *device)
{
    static const KilnVoiceTraits traits = { KILN_OPL_QUIRKS, KILN_VOLUME_LOG_ONCE_LINEAR, 63,
                                            .raw_bits = 13 };
    const KilnScale scale = { KILN_SCALE_FREQUENCY, 32768 * 288 / device->clock, .fnum_limit = 1024,
                              .pauses_between_blocks = true };
    State *state = device->state;

    kiln_esfm_reset(&state->chip);
    for (uint32_t i = 0; i < KILN_ESFM_CHANNELS; i++) {
        kiln_voice_init(&device->voices[i], &traits, scale);
        kiln_fm_part_init(&state->parts[i], &part_class, &device->voices[i]);
    }
}

static void load(KilnVoice *voice)
{
    const KilnInstrument *instrument = kiln_fm_instrument(voice, KILN_TYPE_ESFM);
    State *state = voice->device->state;
    KilnFmPart *part = &state->parts[voice->index];

    if (!voice->instrument_changed)
        return;
    kiln_fm_part_load(part, &instrument->fm);
    state->noises[voice->index] = instrument->esfm.noise;
    state->delays_changed[voice->index] = KILN_ALL_OPERATORS;
    for (uint32_t i = 0; i < KILN_OPERATORS; i++) {
        const KilnEsfmOperator *from = &instrument->esfm.operators[i];
        KilnOperator *op = &part->fm.operators[i];
        Tuning *tuning = &state->tunings[voice->index][i];

        op->rs = (from->left ? KILN_SIDE_LEFT : 0) | (from->right ? KILN_SIDE_RIGHT : 0);
        op->d2r = from->modulation_input;
        op->egt = from->output_level;
        op->dt2 = from->delay;
        *tuning = (Tuning){ from->fixed, from->coarse, from->detune,
                            (from->coarse & 31) << 8 | (uint8_t)from->detune, tuning->written };
    }
}

static bool start(KilnVoice *voice, G_GNUC_UNUSED bool moves)
{
    KilnFmPart *part = &((State *)voice->device->state)->parts[voice->index];

    load(voice);
    memset(part->bends, 0, sizeof part->bends);
    return true;
}

static void update(KilnDevice *device, const KilnScore *before)
{
    for (KilnVoice *voice = device->voices; voice < device->voices + KILN_ESFM_CHANNELS; voice++) {
        if (kiln_fm_was_edited(voice, before)) {
            load(voice);
            voice->events |= KILN_PITCH_CHANGED;
        }
    }
}

static void set_fixed(KilnVoice *voice, Tuning *tuning, int32_t mask, int32_t bits)
{
    if (!tuning->fixed)
        return;
    tuning->pitch = (tuning->pitch & ~mask) | (bits & mask);
    voice->events |= KILN_PITCH_CHANGED;
}

enum { FNUM_MASK = (1 << FNUM_BITS) - 1, BLOCK_MASK = 7 << FNUM_BITS };

static void take_macros(State *state, KilnFmPart *part)
{
    KilnVoice *voice = part->voice;
    int32_t value = 0;

    /* Furnace's ESFM never marks a channel as keyed off. */
    if (kiln_voice_resets_phase(voice))
        voice->events |= KILN_KEYED_ON;
    part->changed |= kiln_fm_take_byte(voice, KILN_MACRO_DUTY, &state->noises[voice->index]);
    for (uint32_t op = 0; op < KILN_OPERATORS; op++) {
        Tuning *tuning = &state->tunings[voice->index][op];

        if (!tuning->fixed && kiln_fm_part_take_pitch_macros(part, op, KILN_OP_MACRO_DT))
            voice->events |= KILN_PITCH_CHANGED;
        if (kiln_voice_take(voice, KILN_OPERATOR_SLOT(op, KILN_OP_MACRO_SSG), &value))
            set_fixed(voice, tuning, BLOCK_MASK, (value & 7) << FNUM_BITS);
        if (kiln_voice_take(voice, KILN_OPERATOR_SLOT(op, KILN_OP_MACRO_DT), &value))
            set_fixed(voice, tuning, FNUM_MASK, value);
    }
}

static void note_delays(KilnFmPart *part, KilnFmChange change)
{
    if (change.parameters >> KILN_OP_MACRO_DT2 & 1)
        state_of(part)->delays_changed[part->voice->index] |= (uint8_t)change.ops;
}

static void tick(KilnDevice *device)
{
    State *state = device->state;

    for (KilnFmPart *part = state->parts; part < state->parts + KILN_ESFM_CHANNELS; part++) {
        note_delays(part, kiln_fm_part_tick(part, false));
        if (part->voice->macros.count > 0)
            take_macros(state, part);
        if (part->changed || part->rewired)
            write_part(part);
    }
    kiln_fm_parts_release(state->parts, KILN_ESFM_CHANNELS);
    kiln_fm_parts_strike(state->parts, KILN_ESFM_CHANNELS);
}

static void effect(KilnVoice *voice, uint8_t code, uint8_t value)
{
    State *state = voice->device->state;
    KilnFmPart *part = &state->parts[voice->index];
    Tuning *tunings = state->tunings[voice->index];
    const uint32_t digit = value >> 4;

    if (code == KILN_ESFM_SET_HARD_RESET) {
        part->hard_reset = value;
    } else if (code == KILN_ESFM_SET_NOISE) {
        state->noises[voice->index] = value;
        part->changed = true;
    } else if (code / 4 == KILN_ESFM_SET_SIDES / 4) {
        part->fm.operators[code % 4].rs =
            (digit ? KILN_SIDE_LEFT : 0) | (value & 15 ? KILN_SIDE_RIGHT : 0);
        part->changed = true;
    } else if (code == KILN_ESFM_SET_FIXED_BLOCK) {
        if (digit >= 1 && digit <= KILN_OPERATORS)
            set_fixed(voice, &tunings[digit - 1], BLOCK_MASK, value << FNUM_BITS);
    } else if (code / 16 == KILN_ESFM_SET_FIXED_FNUM / 16) {
        set_fixed(voice, &tunings[code / 4 % 4], FNUM_MASK, code << 8 | value);
    } else if (code / 4 == KILN_ESFM_SET_DETUNE / 4) {
        tunings[code % 4].detune = value - 128;
        voice->events |= KILN_PITCH_CHANGED;
    } else {
        note_delays(part, kiln_fm_part_effect(part, code, value));
    }
}

KILN_FM_EMULATOR(kiln_esfm_write, kiln_esfm_end_block)

static const double clocks[] = { KILN_NTSC * 4 };

const KilnDriverClass kiln_esfm_driver = {
    sizeof(KilnClockOptions), sizeof(State),  KILN_TABLE(clocks), .setup = setup,
    .reset = reset,           .tick = tick,   .effect = effect,   .write = write,
    .end_block = end_block,   .start = start, .legato = load,     .update = update,
};
