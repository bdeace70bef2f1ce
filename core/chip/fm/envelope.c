#include "core/chip/fm/envelope.h"

#include <glib.h>

enum { SSG_HOLD = 1, SSG_ALTERNATE = 2, SSG_INVERT = 4, SSG_ON = 8 };
/* The levels at which an envelope counts as over, and one that it never reaches. */
enum { SSG_END = 512, END = 1008, NEVER = 4096 };
enum { INSTANT_RATE = 62, FAST_RATE = 48 };

/* Slow rates move by 1 on some beats, a quarter more often at each rate; fast ones on every beat.
 */
static int32_t increment(uint32_t rate, uint32_t beat)
{
    /* By the rate's low bits: on which counts, modulo 4, a fast step is doubled. */
    static const uint8_t doubled[] = { 0x0, 0x1, 0x5, 0x7 };
    const uint32_t zeros = beat < 2 ? 0 : beat - 1;

    if (rate >= FAST_RATE) {
        const uint32_t count = beat < 2 ? 2 * beat + 1 : zeros == 1 ? 2 : 0;

        return 1 << MIN((rate - FAST_RATE) / 4 + (doubled[rate % 4] >> count & 1), 3U);
    }

    const uint32_t sum = rate / 4 + zeros;

    if (rate == 0 || beat == KILN_FM_BEATS - 1)
        return 0;
    return sum == 11 || (sum == 12 && rate & 2) || (sum == 13 && rate & 1);
}

static int32_t stage_limit(const KilnFmOperator *op, uint32_t channel, bool off)
{
    const KilnFmShape *shape = &op->envelopes[channel].shape;
    const KilnFmStage stage = op->envelopes[channel].stage;
    const int32_t sustain = shape->sustain_level * 32, end = shape->ssg & SSG_ON ? SSG_END : END;

    if (off || op->envelopes[channel].held)
        return NEVER;
    if (stage == KILN_FM_ATTACK)
        return shape->ssg & SSG_ON ? SSG_END : NEVER;
    /* The chip compares for equality, so a decay that has passed the sustain level goes on. */
    return stage == KILN_FM_DECAY && op->level[channel] < sustain + 16 ? MIN(sustain, end) : end;
}

/* Brings the lanes up to date with the envelope's stage and shape. */
static void refresh(KilnFmEngine *engine, KilnFmOperator *op, uint32_t channel)
{
    KilnFmEnvelope *envelope = &op->envelopes[channel];
    const uint32_t bit = 1U << (channel * KILN_FM_OPERATORS + (uint32_t)(op - engine->operators));
    const bool ssg = envelope->shape.ssg & SSG_ON, attacking = envelope->stage == KILN_FM_ATTACK;
    const bool off = envelope->stage == KILN_FM_RELEASE && op->level[channel] >= KILN_FM_SILENT;
    const bool inverted =
        ssg && envelope->keyed && envelope->reversed != ((envelope->shape.ssg & SSG_INVERT) != 0);
    const uint8_t rate = envelope->shape.rates[envelope->stage];
    const uint8_t speed = off || envelope->held || (attacking && rate >= INSTANT_RATE) ? 0
                          : ssg && !attacking                                          ? 4
                                                                                       : 1;

    op->attacking[channel] = -attacking;
    op->inverted[channel] = -(inverted && !off);
    op->limit[channel] = stage_limit(op, channel, off);
    engine->sounding = off ? engine->sounding & ~bit : engine->sounding | bit;
    if (rate == envelope->rate && speed == envelope->speed)
        return;
    envelope->rate = rate;
    envelope->speed = speed;
    for (uint32_t beat = 0; beat < KILN_FM_BEATS; beat++)
        op->increments[beat][channel] = increment(rate, beat) * speed;
}

static void end_attack(KilnFmOperator *op, uint32_t channel)
{
    op->level[channel] = 0;
    op->envelopes[channel].stage =
        op->envelopes[channel].shape.sustain_level > 0 ? KILN_FM_DECAY : KILN_FM_SUSTAIN;
}

static void attack(KilnFmOperator *op, uint32_t channel)
{
    op->envelopes[channel].stage = KILN_FM_ATTACK;
    if (op->level[channel] == 0 ||
        op->envelopes[channel].shape.rates[KILN_FM_ATTACK] >= INSTANT_RATE)
        end_attack(op, channel);
}

static void switch_off(KilnFmOperator *op, uint32_t channel)
{
    op->envelopes[channel].stage = KILN_FM_RELEASE;
    op->level[channel] = KILN_FM_SILENT;
}

/* An SSG envelope that is keyed has reached its end: it begins again, turns round, or holds. */
static void end_ssg_ramp(KilnFmOperator *op, uint32_t channel)
{
    KilnFmEnvelope *envelope = &op->envelopes[channel];
    const uint8_t ssg = envelope->shape.ssg;

    if (!(ssg & SSG_HOLD)) {
        if (ssg & SSG_ALTERNATE)
            envelope->reversed = !envelope->reversed;
        else
            op->phase[channel] = 0;
        attack(op, channel);
        return;
    }
    envelope->reversed |= (ssg & SSG_ALTERNATE) != 0;
    if (envelope->stage == KILN_FM_ATTACK)
        return;
    if (((ssg & SSG_ALTERNATE) != 0) != ((ssg & SSG_INVERT) != 0))
        envelope->held = true;
    else
        switch_off(op, channel);
}

static void next_stage(KilnFmOperator *op, uint32_t channel)
{
    KilnFmEnvelope *envelope = &op->envelopes[channel];
    const bool ssg = envelope->shape.ssg & SSG_ON;

    if (op->level[channel] >= (ssg ? SSG_END : END) && (ssg || envelope->stage != KILN_FM_ATTACK)) {
        if (ssg && envelope->keyed)
            end_ssg_ramp(op, channel);
        else
            switch_off(op, channel);
    } else if (envelope->stage == KILN_FM_ATTACK) {
        end_attack(op, channel);
    } else if (envelope->stage == KILN_FM_DECAY) {
        envelope->stage = KILN_FM_SUSTAIN;
    }
}

void kiln_fm_settle(KilnFmEngine *engine)
{
    for (KilnFmOperator *op = engine->operators; op < engine->operators + KILN_FM_OPERATORS; op++) {
        const KilnInts over = kiln_fm_stage_is_over(op);

        for (uint32_t channel = 0; channel < KILN_LANES; channel++) {
            if (over[channel]) {
                next_stage(op, channel);
                refresh(engine, op, channel);
            }
        }
    }
}

void kiln_fm_set_shape(KilnFmEngine *engine, uint32_t channel, uint32_t op, KilnFmShape shape)
{
    KilnFmEnvelope *envelope = &engine->operators[op].envelopes[channel];

    if (memcmp(&envelope->shape, &shape, sizeof shape) == 0)
        return;
    envelope->held &= shape.ssg == envelope->shape.ssg;
    envelope->reversed &= (shape.ssg & SSG_ON) != 0;
    envelope->shape = shape;
    refresh(engine, &engine->operators[op], channel);
}

void kiln_fm_key(KilnFmEngine *engine, uint32_t channel, uint32_t op, bool on)
{
    KilnFmOperator *operators = &engine->operators[op];
    KilnFmEnvelope *envelope = &operators->envelopes[channel];

    if (envelope->keyed == on)
        return;
    envelope->keyed = on;
    envelope->reversed = envelope->held = false;
    if (on) {
        operators->phase[channel] = 0;
        attack(operators, channel);
    } else {
        /* The release starts from what was heard. */
        if (operators->inverted[channel])
            operators->level[channel] = (SSG_END - operators->level[channel]) & KILN_FM_SILENT;
        envelope->stage = KILN_FM_RELEASE;
    }
    refresh(engine, operators, channel);
}
