#include "core/chip/opm/channel.h"

#include "core/chip/opm/driver.h"

enum { SEMITONE = KILN_UNITS_PER_SEMITONE, HIGHEST = 95 * SEMITONE - 1, FASTEST_RELEASE = 0x0F };

static KilnOpmState *state_of(const KilnFmPart *part)
{
    return part->voice->device->state;
}

static int32_t release_of(const KilnOperator *op)
{
    return op->sl << 4 | (op->rr & 15);
}

static void set_extra(const KilnFmPart *part, uint32_t address, int32_t value)
{
    uint8_t *last = &state_of(part)->extras[address];

    if (*last != (uint8_t)value)
        kiln_device_write(part->voice->device, address, value);
    *last = (uint8_t)value;
}

void kiln_opz_set_fixed_pitch(KilnOperator *op, int32_t pitch)
{
    op->dt = pitch >> 8 & 7;
    op->mult = pitch >> 4 & 15;
    op->dvb = pitch & 15;
}

static void write_operator(const KilnFmPart *part, uint32_t index)
{
    const KilnOpmState *state = state_of(part);
    const uint32_t channel = part->voice->index, at = 8 * index + channel;
    KilnDevice *device = part->voice->device;
    KilnOperator op = part->fm.operators[index];
    const bool fixed = state->opz && op.egt;

    if (index == KILN_OPERATORS - 1 && !state->revised)
        op.ksl = 0;
    if (state->fixed[channel][index])
        kiln_opz_set_fixed_pitch(&op, state->fixed[channel][index]);
    kiln_device_set(device, at + KILN_OPM_MULTIPLE,
                    (fixed ? op.dt & 7 : kiln_fm_detune_bits(op.dt)) << 4 | (op.mult & 15));
    kiln_device_set(
        device, at + KILN_OPM_TOTAL_LEVEL,
        (part->levels[index] & 127) |
            ((state->revised || state->chip.model == KILN_YM2164) && op.ksr ? KILN_OPZ_GLIDES : 0));
    kiln_device_set(device, at + KILN_OPM_ATTACK,
                    op.rs << 6 | (fixed ? KILN_OPZ_FIXED : 0) | (op.ar & 31));
    kiln_device_set(device, at + KILN_OPM_DECAY, op.am << 7 | (op.dr & 31));
    kiln_device_set(device, at + KILN_OPM_SUSTAIN, op.dt2 << 6 | (op.d2r & 31));
    kiln_device_set(device, at + KILN_OPM_RELEASE, release_of(&op));
    if (state->opz) {
        set_extra(part, at + KILN_OPM_MULTIPLE, KILN_OPZ_WAVE | op.ws << 4 | (op.dvb & 15));
        set_extra(part, at + KILN_OPM_SUSTAIN, KILN_OPZ_REVERB | op.ksl << 6 | (op.dam & 7));
    }
}

void kiln_opm_part_write(KilnFmPart *part)
{
    const KilnFm *fm = &part->fm;
    const uint32_t channel = part->voice->index;
    KilnDevice *device = part->voice->device;

    if (part->rewired) {
        const int32_t sides =
            part->sides & (state_of(part)->opz ? KILN_SIDE_RIGHT : KILN_BOTH_SIDES);

        kiln_device_set(device, KILN_OPM_WIRING + channel,
                        (sides & KILN_SIDE_RIGHT) << 7 | (sides & KILN_SIDE_LEFT) << 5 |
                            (fm->feedback & 7) << 3 | (fm->algorithm & 7));
        if (state_of(part)->opz)
            set_extra(part, KILN_OPM_DEPTHS + channel,
                      KILN_OPZ_SECOND_DEPTHS | (fm->fms2 & 7) << 4 | (fm->ams2 & 3));
        kiln_device_set(device, KILN_OPM_DEPTHS + channel, (fm->fms & 7) << 4 | (fm->ams & 3));
    }
    for (uint32_t op = 0; part->changed && op < KILN_OPERATORS; op++)
        write_operator(part, op);
    part->changed = part->rewired = false;
}

static void write_key(KilnFmPart *part, bool on)
{
    const uint32_t channel = part->voice->index;

    kiln_device_write(part->voice->device, KILN_OPM_KEYS,
                      (on ? state_of(part)->keys[channel] << 3 : 0) | (int32_t)channel);
}

/* The key code above the six bits of its fraction. */
static int32_t pitch_of(const KilnFmPart *part)
{
    const KilnVoice *voice = part->voice;
    const KilnOpmOptions *options = voice->device->options;
    const int32_t wanted =
        kiln_voice_register(voice) + (options->doubles_pitch ? voice->pitch.macro : 0);

    if (voice->pitch.raw)
        return wanted & 0x1FFF;

    const int32_t tuned = (int32_t)(wanted - SEMITONE + state_of(part)->transposition);
    const int32_t units = CLAMP(tuned, 0, HIGHEST), note = units / SEMITONE;

    return (note + note / 3) << 6 | units % SEMITONE / 2;
}

static void write_pitch(KilnFmPart *part)
{
    const int32_t pitch = pitch_of(part);
    const bool centred = part->sides == KILN_BOTH_SIDES || part->sides == 0;

    kiln_device_write(part->voice->device, KILN_OPM_NOTE + part->voice->index, pitch >> 6);
    kiln_device_write(part->voice->device, KILN_OPM_FRACTION + part->voice->index,
                      pitch << 2 | (state_of(part)->opz && centred));
}

static void write_release(KilnFmPart *part, bool fastest)
{
    for (uint32_t op = 0; op < KILN_OPERATORS; op++)
        kiln_device_write(part->voice->device, KILN_OPM_RELEASE + 8 * op + part->voice->index,
                          fastest ? FASTEST_RELEASE : release_of(&part->fm.operators[op]));
}

static bool is_carrier(const KilnFmPart *part, uint32_t op)
{
    return kiln_fm_algorithm_outputs(part->fm.algorithm, op);
}

/* The last four are the OPZ's reverb, wave, envelope shift and fine multiple. */
static const KilnFmSetter setters[] = {
    KILN_FM_OPN_SETTERS,
    KILN_FM_SETTER(0x55, DT2, BY_DIGIT),
    KILN_FM_SETTER(0x28, DAM, BY_DIGIT),
    KILN_FM_SETTER(0x2A, WS, BY_DIGIT),
    KILN_FM_SETTER(0x2B, KSL, BY_DIGIT),
    KILN_FM_SETTER(0x2C, DVB, BY_DIGIT),
};

const KilnFmPartClass kiln_opm_part = {
    { { KILN_FM_OPN_MASKS, KILN_FM_MASK(DAM, 7), KILN_FM_MASK(WS, 7), KILN_FM_MASK(KSL, 3),
        KILN_FM_MASK(DVB, 15) },
      .without_macro = UINT32_MAX << KILN_OP_MACRO_DAM,
      KILN_TABLE(setters) },
    .max_level = 127,
    .silences_disabled = true,
    is_carrier,
    write_key,
    write_pitch,
    write_release,
    .hard_reset_clocks = 240,
};
