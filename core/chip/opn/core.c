#include "core/chip/opn/core.h"

#include <glib.h>

enum { MOVES_TREMOLO = 1, MOVES_VIBRATO = 2 };
enum { EXTENDED = KILN_OPN_EXTENDED_CHANNEL, LFO_ON = 8, LFO_STEPS = 128, MODES = 0xC0 };

/* Samples for each of the LFO's steps, by speed. */
static const uint8_t lfo_periods[] = { 108, 77, 71, 67, 62, 44, 8, 5 };

static uint32_t read(const KilnOpn *opn, uint32_t channel, uint32_t first)
{
    return opn->registers[kiln_opn_address(channel, first)];
}

static bool in_csm_mode(const KilnOpn *opn)
{
    return (opn->registers[KILN_OPN_MODE] & MODES) == KILN_OPN_MODE_CSM;
}

static bool has_own_pitches(const KilnOpn *opn, uint32_t channel)
{
    return channel == EXTENDED && opn->registers[KILN_OPN_MODE] & MODES;
}

/* The block above the 11 bits of the F-number. */
static uint32_t pitch_of(const KilnOpn *opn, uint32_t channel, uint32_t op)
{
    const uint32_t address = has_own_pitches(opn, channel)
                                 ? kiln_opn_operator_pitch(op)
                                 : kiln_opn_address(channel, KILN_OPN_PITCH);

    return (opn->registers[address + KILN_OPN_PITCH_HIGH] & 0x3FU) << 8 | opn->registers[address];
}

/* The octave and the quarter of it, which scale rates and detune. */
static uint32_t key_code(uint32_t pitch)
{
    const uint32_t top = pitch >> 7 & 15;

    return pitch >> 11 << 2 | (top < 7 ? 0 : top > 8 ? 3 : top - 6);
}

/* In halves of an F-number step. */
static int32_t vibrato(const KilnOpn *opn, uint32_t depth, uint32_t fnum)
{
    /* A quarter of the wave, in quarters of the F-number's top bits. Depths 6 and 7 double it. */
    static const uint8_t waves[6][8] = {
        { 0 },
        { 0, 0, 0, 0, 1, 1, 1, 1 },
        { 0, 0, 0, 1, 1, 1, 2, 2 },
        { 0, 0, 1, 1, 2, 2, 3, 3 },
        { 0, 0, 1, 2, 2, 2, 3, 4 },
        { 0, 0, 2, 3, 4, 4, 5, 6 },
    };
    const uint32_t phase = opn->lfo / 4, row = MIN(depth, 5U), top = fnum >> 4;
    const uint32_t quarters = waves[row][(phase & 8 ? ~phase : phase) & 7];
    const uint32_t sum =
        (quarters & 4 ? top : 0) + (quarters & 2 ? top / 2 : 0) + (quarters & 1 ? top / 4 : 0);
    const int32_t offset = (int32_t)(sum << (depth - row) >> 2);

    return phase & 16 ? -offset : offset;
}

/* Operators with the same pitch, as all but the extended channel's are, share its vibrato. */
static void update_steps(KilnOpn *opn, uint32_t channel)
{
    const uint8_t *own = &opn->registers[kiln_opn_address(channel, 0)];
    const uint32_t depth = own[KILN_OPN_OUTPUT] & 7;
    uint32_t code = 0;
    int32_t frequency = 0;

    for (uint32_t op = 0; op < KILN_FM_OPERATORS; op++) {
        if (op == 0 || has_own_pitches(opn, channel)) {
            const uint32_t pitch = pitch_of(opn, channel, op), fnum = pitch & 0x7FF;
            const int32_t bent = (int32_t)fnum * 2 + (depth ? vibrato(opn, depth, fnum) : 0);

            frequency = (bent & 0xFFF) << (pitch >> 11) >> 2;
            code = key_code(pitch);
        }

        const uint32_t setting = own[KILN_OPN_MULTIPLE + 4 * op], multiple = setting & 15;
        const uint32_t base =
            (uint32_t)(frequency + kiln_fm_detune(setting >> 4 & 7, code)) & 0x1FFFF;

        kiln_fm_set_step(&opn->engine, channel, op, multiple ? base * multiple : base / 2);
    }
}

static int32_t total_level(const KilnOpn *opn, uint32_t channel, uint32_t op)
{
    return (int32_t)(read(opn, channel, KILN_OPN_TOTAL_LEVEL + 4 * op) & 127) * 8;
}

static void update_attenuation(KilnOpn *opn, uint32_t channel, uint32_t op)
{
    static const uint8_t tremolo_shifts[] = { 7, 3, 1, 0 };
    const int32_t triangle = (int32_t)((opn->lfo & 64 ? opn->lfo : ~opn->lfo) & 63) * 2;
    const bool trembles = read(opn, channel, KILN_OPN_DECAY + 4 * op) & 0x80;
    /* In CSM mode the total level is where the envelope starts instead. */
    const int32_t level =
        channel == EXTENDED && in_csm_mode(opn) ? 0 : total_level(opn, channel, op);

    kiln_fm_set_attenuation(
        &opn->engine, channel, op,
        level + (trembles ? triangle >> tremolo_shifts[read(opn, channel, KILN_OPN_OUTPUT) >> 4 & 3]
                          : 0));
}

static void update_shape(KilnOpn *opn, uint32_t channel, uint32_t op)
{
    KilnFmShape shape = kiln_fm_shape(
        read(opn, channel, KILN_OPN_ATTACK + 4 * op), read(opn, channel, KILN_OPN_DECAY + 4 * op),
        read(opn, channel, KILN_OPN_SUSTAIN + 4 * op),
        read(opn, channel, KILN_OPN_RELEASE + 4 * op), key_code(pitch_of(opn, channel, op)));

    shape.ssg = read(opn, channel, KILN_OPN_SSG + 4 * op) & 15;
    kiln_fm_set_shape(&opn->engine, channel, op, shape);
}

static void update_channel(KilnOpn *opn, uint32_t channel)
{
    update_steps(opn, channel);
    for (uint32_t op = 0; op < KILN_FM_OPERATORS; op++) {
        update_attenuation(opn, channel, op);
        update_shape(opn, channel, op);
    }
}

static void update_keys(KilnOpn *opn, uint32_t channel)
{
    static const uint8_t bits[KILN_FM_OPERATORS] = { 0x10, 0x40, 0x20, 0x80 };
    const bool timed = channel == EXTENDED && opn->timer_keyed;

    for (uint32_t op = 0; op < KILN_FM_OPERATORS; op++) {
        kiln_fm_key(&opn->engine, channel, op, timed || opn->keys[channel] & bits[op]);
        if (timed)
            opn->engine.operators[op].level[channel] |= total_level(opn, channel, op);
    }
}

static void move_lfo(KilnOpn *opn, uint32_t position)
{
    opn->lfo_moves |= position / 4 != opn->lfo / 4 ? MOVES_TREMOLO | MOVES_VIBRATO : MOVES_TREMOLO;
    opn->lfo = position % LFO_STEPS;
}

static void follow_lfo(KilnOpn *opn)
{
    for (uint32_t channel = 0; channel < KILN_OPN_CHANNELS; channel++) {
        const uint32_t depths = read(opn, channel, KILN_OPN_OUTPUT);

        for (uint32_t op = 0; depths & 0x30 && op < KILN_FM_OPERATORS; op++)
            update_attenuation(opn, channel, op);
        if (depths & 7 && opn->lfo_moves & MOVES_VIBRATO)
            update_steps(opn, channel);
    }
    opn->lfo_moves = 0;
}

void kiln_opn_reset(KilnOpn *opn, KilnFmTraits traits)
{
    *opn = (KilnOpn){ .samples_to_lfo = lfo_periods[0] };
    kiln_fm_reset(&opn->engine, traits);
    for (uint32_t channel = 0; channel < KILN_OPN_CHANNELS; channel++) {
        opn->registers[kiln_opn_address(channel, KILN_OPN_OUTPUT)] = 0xC0;
        kiln_fm_connect(&opn->engine, channel, 0, 0);
        update_channel(opn, channel);
    }
}

static void write_common(KilnOpn *opn, uint32_t address, uint8_t value)
{
    const uint8_t before = opn->registers[address];

    opn->registers[address] = value;
    if (address == KILN_OPN_LFO && !(value & LFO_ON)) {
        move_lfo(opn, 0);
    } else if (address == KILN_OPN_MODE) {
        if (value & ~before & KILN_OPN_TIMER_RUNS)
            opn->samples_to_timer = 0;
        update_channel(opn, EXTENDED);
    } else if (address == KILN_OPN_KEYS && value % 4 < 3) {
        const uint32_t channel = value % 4U + (value & 4 ? 3 : 0);

        opn->keys[channel] = value;
        update_keys(opn, channel);
    }
}

/* Envelopes follow only the key code, which the pitch's top bits decide. */
static void write_pitch(KilnOpn *opn, uint32_t channel, uint16_t address, uint8_t low, uint8_t high)
{
    const bool recoded = high != opn->registers[address + KILN_OPN_PITCH_HIGH] ||
                         (low ^ opn->registers[address]) & 0x80;

    opn->registers[address] = low;
    opn->registers[address + KILN_OPN_PITCH_HIGH] = high;
    update_steps(opn, channel);
    for (uint32_t op = 0; recoded && op < KILN_FM_OPERATORS; op++)
        update_shape(opn, channel, op);
}

void kiln_opn_write(KilnOpn *opn, uint16_t address, uint8_t value)
{
    const uint32_t group = address & 0xF0U, channel = address % 4U + (address & 0x100 ? 3 : 0),
                   op = address / 4 % 4;

    if (group < KILN_OPN_MULTIPLE) {
        write_common(opn, address, value);
    } else if (address % 4 == 3) {
        return;
    } else if (group == KILN_OPN_PITCH && address & KILN_OPN_PITCH_HIGH) {
        opn->pitch_latches[op / 2] = value;
    } else if (group == KILN_OPN_PITCH) {
        write_pitch(opn, op / 2 ? EXTENDED : channel, address, value, opn->pitch_latches[op / 2]);
    } else {
        opn->registers[address] = value;
        if (group == KILN_OPN_TOTAL_LEVEL) {
            update_attenuation(opn, channel, op);
        } else if (group >= KILN_OPN_ALGORITHM) {
            const uint32_t wiring = read(opn, channel, KILN_OPN_ALGORITHM);

            kiln_fm_connect(&opn->engine, channel, wiring & 7, wiring >> 3 & 7);
            update_channel(opn, channel);
        } else if (group == KILN_OPN_MULTIPLE) {
            update_steps(opn, channel);
        } else {
            update_attenuation(opn, channel, op);
            update_shape(opn, channel, op);
        }
    }
}

/* In CSM mode the timer keys the extended channel for one sample. Returns the samples it waits. */
static uint32_t run_timer(KilnOpn *opn)
{
    const bool running = in_csm_mode(opn) && opn->registers[KILN_OPN_MODE] & KILN_OPN_TIMER_RUNS;
    const bool fires = running && opn->samples_to_timer == 0;

    if (fires)
        opn->samples_to_timer = 1024 - (opn->registers[KILN_OPN_TIMER_HIGH] * 4U +
                                        opn->registers[KILN_OPN_TIMER_LOW] % 4U);
    if (fires || opn->timer_keyed) {
        opn->timer_keyed = fires;
        update_keys(opn, EXTENDED);
    }
    return fires ? 1 : running ? opn->samples_to_timer : UINT32_MAX;
}

static void pass_lfo(KilnOpn *opn, uint32_t samples)
{
    const uint32_t period = lfo_periods[opn->registers[KILN_OPN_LFO] & 7];

    if (samples < opn->samples_to_lfo) {
        opn->samples_to_lfo -= samples;
        return;
    }
    samples -= opn->samples_to_lfo;
    opn->samples_to_lfo = period - samples % period;
    if (opn->registers[KILN_OPN_LFO] & LFO_ON)
        move_lfo(opn, opn->lfo + 1 + samples / period);
}

void kiln_opn_run(KilnOpn *opn, KilnInts *channels, uint32_t count)
{
    if (!channels) {
        kiln_fm_skip(&opn->engine, count);
        pass_lfo(opn, count);
        return;
    }
    while (count > 0) {
        const uint32_t until_timer = run_timer(opn);
        const uint32_t length = MIN(count, MIN(until_timer, opn->samples_to_lfo));

        if (opn->lfo_moves)
            follow_lfo(opn);
        kiln_fm_render(&opn->engine, channels, length);
        opn->samples_to_timer -= MIN(length, opn->samples_to_timer);
        pass_lfo(opn, length);
        channels += length;
        count -= length;
    }
}
