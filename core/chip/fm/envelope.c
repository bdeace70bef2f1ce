#include "core/chip/fm/operator.h"

enum { SSG_HOLD = 1, SSG_ALTERNATE = 2, SSG_INVERT = 4, SSG_ON = 8 };
/* Levels at which a stage ends, and one that an envelope never reaches. */
enum { SSG_END = 512, REVERB_START = 192, NEVER = 4096 };
enum { FAST_RATE = 48, RATES = 64 };

/* Slow rates move by 1 on some beats, a quarter more often at each rate; fast ones on all. */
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

static struct {
    uint8_t increments[KILN_FM_BEATS];
    uint16_t beats; /* a bit for each of those that is not 0 */
} paces[RATES];

void kiln_fm_prepare_envelopes(void)
{
    static gsize ready;

    if (!g_once_init_enter(&ready))
        return;
    for (uint32_t rate = 0; rate < RATES; rate++) {
        for (uint32_t beat = 0; beat < KILN_FM_BEATS; beat++) {
            paces[rate].increments[beat] = (uint8_t)increment(rate, beat);
            paces[rate].beats |= (uint16_t)((increment(rate, beat) != 0) << beat);
        }
    }
    g_once_init_leave(&ready, 1);
}

static int32_t stage_limit(const KilnFmEngine *engine, const KilnFmOperator *op, uint32_t channel)
{
    const KilnFmScale scale = kiln_fm_scale(engine->traits.family);
    const KilnFmShape *shape = &op->envelopes[channel].shape;
    const KilnFmStage stage = op->envelopes[channel].stage;
    const int32_t sustain = shape->sustain_level * 32 >> scale.unit_bits;
    const int32_t end = shape->ssg & SSG_ON ? SSG_END : scale.end;

    if (stage == KILN_FM_ATTACK)
        return shape->ssg & SSG_ON ? SSG_END : NEVER;
    if (stage == KILN_FM_RELEASE && shape->rates[KILN_FM_REVERB])
        return REVERB_START;
    /* The chip compares for equality, so a decay that has passed the sustain level goes on. */
    return stage == KILN_FM_DECAY && op->level[channel] < sustain + 16 ? MIN(sustain, end) : end;
}

static void set_pace(KilnFmOperator *op, uint32_t channel, uint8_t rate, uint8_t speed)
{
    KilnFmEnvelope *envelope = &op->envelopes[channel];
    const int32_t level = op->level[channel];

    if (rate != envelope->rate || speed != envelope->speed) {
        envelope->rate = rate;
        envelope->speed = speed;
        envelope->beats = speed ? paces[rate].beats : 0;
#pragma GCC unroll 14
        for (uint32_t beat = 0; beat < KILN_FM_BEATS; beat++)
            op->increments[beat][channel] = paces[rate].increments[beat] * speed;
    }

    /* A stage that is over as it begins must end on the next beat, whatever its rate. */
    const bool over = level >= op->limit[channel] || (op->attacking[channel] && level == 0);
    const uint16_t beats = over ? UINT16_MAX : envelope->beats;

    if (beats == op->beats[channel])
        return;
    op->beats[channel] = beats;
    op->any_beats = 0;
    for (uint32_t lane = 0; lane < KILN_LANES; lane++)
        op->any_beats |= op->beats[lane];
}

/* An envelope that is shifted never gets quiet, so it is cut once the whole channel has ended. */
static void set_shifts(KilnFmEngine *engine, uint32_t channel)
{
    const bool sounding = engine->sounding >> channel * KILN_FM_OPERATORS & 15;

    for (KilnFmOperator *op = engine->operators; op < engine->operators + KILN_FM_OPERATORS; op++) {
        const int32_t shift = sounding ? op->envelopes[channel].shape.shift : 0;

        if (shift != op->shift[channel]) {
            op->shift[channel] = shift;
            kiln_fm_update_amplitude(op, KILN_FM_OPZ);
        }
    }
}

/* Brings the lanes up to date with the envelope's stage and shape. */
static void refresh(KilnFmEngine *engine, KilnFmOperator *op, uint32_t channel)
{
    const KilnFmScale scale = kiln_fm_scale(engine->traits.family);
    const KilnFmEnvelope *envelope = &op->envelopes[channel];
    const uint32_t bit = 1U << (channel * KILN_FM_OPERATORS + (uint32_t)(op - engine->operators));
    const bool ssg = envelope->shape.ssg & SSG_ON, attacking = envelope->stage == KILN_FM_ATTACK;
    const bool off = envelope->stage == KILN_FM_RELEASE && op->level[channel] >= scale.silent;
    const bool inverted =
        ssg && envelope->keyed && envelope->reversed != ((envelope->shape.ssg & SSG_INVERT) != 0);
    const uint8_t rate = MIN(envelope->shape.rates[envelope->stage], RATES - 1);
    const bool still = off || envelope->held;

    op->attacking[channel] = -attacking;
    op->inverted[channel] = -(inverted && !off);
    op->limit[channel] = still ? NEVER : stage_limit(engine, op, channel);
    engine->sounding = off ? engine->sounding & ~bit : engine->sounding | bit;
    set_pace(op, channel, rate,
             still || (attacking && rate >= scale.instant_rate) ? 0
             : ssg && !attacking                                ? 4
                                                                : 1);
    if (engine->traits.family == KILN_FM_OPZ)
        set_shifts(engine, channel);
}

static void end_attack(KilnFmOperator *op, uint32_t channel)
{
    op->level[channel] = 0;
    op->envelopes[channel].stage =
        op->envelopes[channel].shape.sustain_level > 0 ? KILN_FM_DECAY : KILN_FM_SUSTAIN;
}

static void attack(KilnFmOperator *op, uint32_t channel, KilnFmScale scale)
{
    op->envelopes[channel].stage = KILN_FM_ATTACK;
    if (op->level[channel] == 0 ||
        op->envelopes[channel].shape.rates[KILN_FM_ATTACK] >= scale.instant_rate)
        end_attack(op, channel);
}

static void strike(KilnFmOperator *op, uint32_t channel, KilnFmScale scale)
{
    const KilnFmReset reset = op->envelopes[channel].shape.reset;

    if (reset != KILN_FM_RESETS_NONE)
        op->phase[channel] = 0;
    if (reset == KILN_FM_RESETS_PAIR)
        op[-1].phase[channel] = 0;
    attack(op, channel, scale);
}

static void switch_off(KilnFmOperator *op, uint32_t channel, KilnFmScale scale)
{
    op->envelopes[channel].stage = KILN_FM_RELEASE;
    op->level[channel] = scale.silent;
}

/* An SSG envelope that is keyed has reached its end: it begins again, turns round, or holds. */
static void end_ssg_ramp(KilnFmOperator *op, uint32_t channel, KilnFmScale scale)
{
    KilnFmEnvelope *envelope = &op->envelopes[channel];
    const uint8_t ssg = envelope->shape.ssg;

    if (!(ssg & SSG_HOLD)) {
        if (ssg & SSG_ALTERNATE)
            envelope->reversed = !envelope->reversed;
        else
            op->phase[channel] = 0;
        attack(op, channel, scale);
        return;
    }
    envelope->reversed |= (ssg & SSG_ALTERNATE) != 0;
    if (envelope->stage == KILN_FM_ATTACK)
        return;
    if (((ssg & SSG_ALTERNATE) != 0) != ((ssg & SSG_INVERT) != 0))
        envelope->held = true;
    else
        switch_off(op, channel, scale);
}

static void next_stage(KilnFmOperator *op, uint32_t channel, KilnFmScale scale)
{
    KilnFmEnvelope *envelope = &op->envelopes[channel];
    const bool ssg = envelope->shape.ssg & SSG_ON;

    if (envelope->stage == KILN_FM_DAMP) {
        op->level[channel] = MIN(op->level[channel], scale.silent);
        strike(op, channel, scale);
    } else if (op->level[channel] >= (ssg ? SSG_END : scale.end) &&
               (ssg || envelope->stage != KILN_FM_ATTACK)) {
        if (ssg && envelope->keyed)
            end_ssg_ramp(op, channel, scale);
        else
            switch_off(op, channel, scale);
    } else if (envelope->stage == KILN_FM_ATTACK) {
        end_attack(op, channel);
    } else if (envelope->stage == KILN_FM_DECAY) {
        envelope->stage = KILN_FM_SUSTAIN;
    } else if (envelope->stage == KILN_FM_RELEASE) {
        envelope->stage = KILN_FM_REVERB;
    }
}

void kiln_fm_settle(KilnFmEngine *engine, uint32_t ops)
{
    for (; ops; ops &= ops - 1) {
        KilnFmOperator *op = &engine->operators[__builtin_ctz(ops)];
        const KilnInts over = kiln_fm_stage_is_over(op);

        for (uint32_t channel = 0; channel < KILN_LANES; channel++) {
            if (over[channel]) {
                next_stage(op, channel, kiln_fm_scale(engine->traits.family));
                refresh(engine, op, channel);
            }
        }
        kiln_fm_update_amplitude(op, engine->traits.family);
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
    const KilnFmScale scale = kiln_fm_scale(engine->traits.family);
    KilnFmOperator *operators = &engine->operators[op];
    KilnFmEnvelope *envelope = &operators->envelopes[channel];

    if (envelope->keyed == on)
        return;
    envelope->keyed = on;
    envelope->reversed = envelope->held = false;
    if (on && engine->traits.family == KILN_FM_OPLL && operators->level[channel] < scale.end) {
        envelope->stage = KILN_FM_DAMP;
    } else if (on) {
        strike(operators, channel, scale);
    } else {
        /* The release starts from what was heard. */
        if (operators->inverted[channel])
            operators->level[channel] = (SSG_END - operators->level[channel]) & KILN_FM_SILENT;
        envelope->stage = KILN_FM_RELEASE;
    }
    refresh(engine, operators, channel);
}
