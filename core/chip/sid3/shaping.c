#include "core/chip/sid3/shaping.h"

#include <glib.h>

enum { FULL = 0xFF0000, RISE_UNIT = 10, FALL_UNIT = 15 };

/* The exponential curve spans four time constants. */
static const float CURVE_SPAN = 4, CURVE_TOP = 53.598F;
/* Where the distortion levels off, and where a loop of filters that runs away is stopped. */
static const float SATURATION = 39767, LIMIT = 1 << 20;

/* About exp(x), for x from 0 to a few; beyond that it only keeps growing. */
static float grow(float x)
{
    const float part = x / 8, root = 1 + part * (1 + part * (0.5F + part * (1.0F / 6 + part / 24)));
    const float square = root * root;

    return square * square * (square * square);
}

static float curve(int32_t position)
{
    return (grow((float)position * (CURVE_SPAN / FULL)) - 1) / CURVE_TOP;
}

static int32_t speed_of(KilnSid3Stage stage, const uint8_t *registers, float clock)
{
    const int32_t sustain = registers[KILN_SID3_SUSTAIN_RATE];
    const int32_t roots[] = {
        [KILN_SID3_ATTACKING] = RISE_UNIT * registers[KILN_SID3_ATTACK],
        [KILN_SID3_DECAYING] = FALL_UNIT * registers[KILN_SID3_DECAY],
        [KILN_SID3_SUSTAINING] = RISE_UNIT * (256 - sustain),
        [KILN_SID3_RELEASING] = FALL_UNIT * registers[KILN_SID3_RELEASE],
    };

    if (stage == KILN_SID3_SUSTAINING && !sustain)
        return 0;
    /* A stage takes the square of its root in microseconds. */
    return roots[stage] ? (int32_t)(FULL / ((float)(roots[stage] * roots[stage]) * clock / 1e6F))
                        : FULL;
}

static void enter(KilnSid3Envelope *envelope, KilnSid3Stage stage, const uint8_t *registers,
                  float clock)
{
    envelope->stage = stage;
    envelope->speed = speed_of(stage, registers, clock);
}

void kiln_sid3_envelope_pass(KilnSid3Envelope *envelope, const uint8_t *registers, float clock,
                             uint32_t cycles)
{
    const int64_t distance = (int64_t)envelope->speed * cycles;
    const int32_t sustain = registers[KILN_SID3_SUSTAIN] << 16;

    if (envelope->stage == KILN_SID3_ATTACKING) {
        envelope->position = (int32_t)MIN(envelope->position + distance, FULL);
        if (envelope->position == FULL)
            enter(envelope, KILN_SID3_DECAYING, registers, clock);
    } else {
        envelope->position = (int32_t)MAX(envelope->position - distance, 0);
        if (envelope->stage == KILN_SID3_DECAYING && envelope->position <= sustain) {
            envelope->position = sustain;
            enter(envelope, KILN_SID3_SUSTAINING, registers, clock);
        }
        if (envelope->position == 0)
            envelope->stage = KILN_SID3_ASLEEP;
    }
    envelope->gain = (float)registers[KILN_SID3_VOLUME] / 255 *
                     (envelope->stage == KILN_SID3_ATTACKING ? (float)envelope->position / FULL
                                                             : curve(envelope->position));
}

void kiln_sid3_envelope_write(KilnSid3Envelope *envelope, const uint8_t *registers, float clock,
                              uint32_t address, uint8_t before)
{
    const uint8_t flags = address == KILN_SID3_FLAGS ? registers[address] : 0;
    const bool gate_moves = address == KILN_SID3_FLAGS && (flags ^ before) & KILN_SID3_GATE;
    const bool attacking = envelope->stage == KILN_SID3_ATTACKING;
    const float share = (float)envelope->position / FULL;
    KilnSid3Stage stage = envelope->stage;
    uint32_t cycles = 0;

    if (flags & KILN_SID3_RESET_ENVELOPE) {
        envelope->position = 0;
        stage = KILN_SID3_ATTACKING;
    } else if (gate_moves && flags & KILN_SID3_GATE) {
        envelope->position =
            attacking ? envelope->position : (int32_t)(FULL * curve(envelope->position));
        stage = KILN_SID3_ATTACKING;
    } else if (gate_moves && stage != KILN_SID3_ASLEEP) {
        envelope->position = attacking ? (int32_t)(FULL / CURVE_SPAN * log1pf(share * CURVE_TOP))
                                       : envelope->position;
        stage = KILN_SID3_RELEASING;
        cycles = 1; /* enough for the fastest release, even if the gate opens again at once */
    } else if (address == KILN_SID3_SUSTAIN && stage == KILN_SID3_SUSTAINING) {
        envelope->position = registers[address] << 16;
    }
    enter(envelope, stage, registers, clock);
    kiln_sid3_envelope_pass(envelope, registers, clock, cycles);
}

static float bit(uint32_t bits, uint32_t which)
{
    return bits & which ? 1 : 0;
}

/* Odd, but falling off more gently below zero than above. */
static float distort(float x)
{
    return x > 0 ? 1 - 2 / (grow(MIN(2 * x, 40.0F)) + 1) : 1 / grow(MIN(-x, 40.0F)) - 1;
}

void kiln_sid3_filters_decode(KilnSid3Filters *filters, const uint8_t *registers, float clock,
                              uint32_t index)
{
    const uint8_t *own = registers + (size_t)index * KILN_SID3_FILTER_REGISTERS;
    /* The cutoff counts fifths of a hertz, and the filter steps at every second cycle. */
    const float hertz = (float)(own[KILN_SID3_CUTOFF] << 8 | own[KILN_SID3_CUTOFF + 1]) / 5;
    const float radians = MIN(2 * (float)G_PI * hertz / clock, 0.3F);
    /* Its integrators each lag by a step, which takes from the damping. */
    const float damping =
        MAX(1 / (0.707F + 4 * (float)own[KILN_SID3_RESONANCE] / 255) - 2 * radians, 0.02F);
    KilnSid3FilterStage *stage = &filters->stages[index];

    stage->mode = own[KILN_SID3_FILTER];
    stage->inputs = own[KILN_SID3_FILTER_INPUTS] & 15;
    stage->settings = kiln_svf_settings(
        radians * KILN_SID3_CYCLES, damping, bit(stage->mode, KILN_SID3_LOW_PASS),
        bit(stage->mode, KILN_SID3_BAND_PASS), bit(stage->mode, KILN_SID3_HIGH_PASS));
    stage->drive = (float)own[KILN_SID3_DISTORTION] / 16;
    stage->volume = (float)own[KILN_SID3_FILTER_VOLUME] / 255 *
                    (stage->drive > 0 ? SATURATION / tanhf(stage->drive) : 1);
    stage->drive /= SATURATION;
    stage->output *= bit(stage->mode, KILN_SID3_FILTER_ON);
    filters->enabled = (uint8_t)((filters->enabled & ~(1U << index)) |
                                 (stage->mode & KILN_SID3_FILTER_ON ? 1U << index : 0));
}

float kiln_sid3_filters_step(KilnSid3Filters *filters, float input)
{
    float sum = 0;

    for (uint32_t left = filters->enabled; left; left &= left - 1) {
        KilnSid3FilterStage *stage = &filters->stages[__builtin_ctz(left)];
        float level = stage->mode & KILN_SID3_FROM_CHANNEL ? input : 0;

        for (uint32_t others = stage->inputs; others; others &= others - 1)
            level += filters->stages[__builtin_ctz(others)].output;
        level = kiln_svf_step(&stage->state, &stage->settings, level);
        if (stage->drive > 0)
            level = distort(level * stage->drive);
        stage->output = MAX(MIN(level * stage->volume, LIMIT), -LIMIT);
        sum += stage->mode & KILN_SID3_TO_OUTPUT ? stage->output : 0;
    }
    return sum;
}
