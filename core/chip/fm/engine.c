#include "core/chip/fm/operator.h"

enum { OP1, OP3, OP2, OP4 };
/* The chip works in that order, so a link marked LATE carries the sample before. */
enum { LATE_1_TO_3, LATE_2_TO_3, LINK_1_TO_2, LINK_1_TO_4, LATE_2_TO_4, LINK_3_TO_4 };
enum { SKIP_STRIDE = 16 };

#define BIT(number) (1 << (number))

static const struct {
    uint8_t links, carriers;
} algorithms[] = {
    { BIT(LINK_1_TO_2) | BIT(LATE_2_TO_3) | BIT(LINK_3_TO_4), BIT(OP4) },
    { BIT(LATE_1_TO_3) | BIT(LATE_2_TO_3) | BIT(LINK_3_TO_4), BIT(OP4) },
    { BIT(LINK_1_TO_4) | BIT(LATE_2_TO_3) | BIT(LINK_3_TO_4), BIT(OP4) },
    { BIT(LINK_1_TO_2) | BIT(LATE_2_TO_4) | BIT(LINK_3_TO_4), BIT(OP4) },
    { BIT(LINK_1_TO_2) | BIT(LINK_3_TO_4), BIT(OP2) | BIT(OP4) },
    { BIT(LINK_1_TO_2) | BIT(LATE_1_TO_3) | BIT(LINK_1_TO_4), BIT(OP2) | BIT(OP3) | BIT(OP4) },
    { BIT(LINK_1_TO_2), BIT(OP2) | BIT(OP3) | BIT(OP4) },
    { 0, BIT(OP1) | BIT(OP2) | BIT(OP3) | BIT(OP4) },
};

void kiln_fm_reset(KilnFmEngine *engine, KilnFmTraits traits)
{
    kiln_fm_prepare_envelopes();
    *engine =
        (KilnFmEngine){ .traits = traits, .samples_to_step = traits.samples_per_envelope_step };
    for (KilnFmOperator *op = engine->operators; op < engine->operators + KILN_FM_OPERATORS; op++) {
        op->level += kiln_fm_scale(traits.family).silent;
        op->limit += INT16_MAX;
        op->waves.kept += UINT32_MAX;
        for (uint32_t channel = 0; channel < KILN_LANES; channel++)
            op->envelopes[channel].stage = KILN_FM_RELEASE;
    }
}

bool kiln_fm_algorithm_outputs(uint32_t algorithm, uint32_t op)
{
    return algorithms[algorithm % 8].carriers >> op & 1;
}

void kiln_fm_connect(KilnFmEngine *engine, uint32_t channel, uint32_t algorithm, uint32_t feedback)
{
    for (uint32_t link = 0; link < G_N_ELEMENTS(engine->links); link++)
        engine->links[link][channel] = -(algorithms[algorithm].links >> link & 1);
    for (uint32_t op = 0; op < KILN_FM_OPERATORS; op++)
        engine->operators[op].carrier[channel] = -kiln_fm_algorithm_outputs(algorithm, op);
    kiln_fm_set_feedback(&engine->feedback, channel, feedback > 0, 10 - feedback);
}

/* What the inner loop is built for. Each call site passes constants. */
typedef struct {
    KilnFmFamily family;
    bool stepped;
} Build;

KILN_VECTOR_INLINE KilnInts operate(KilnFmOperator *op, KilnWords modulation, Build build)
{
    if (!build.stepped && build.family != KILN_FM_OPM)
        return kiln_fm_operate(op, build.family == KILN_FM_OPZ ? op->waves.any : 0, modulation);

    const KilnInts angle = kiln_fm_entry(op->phase + modulation);

    op->phase += op->step;
    /* The OPM's operators never stand still, so it does not matter where in an entry they are. */
    if (!build.stepped)
        return kiln_to_ints(kiln_fm_sine(kiln_to_floats(angle), op->amplitude));

    const KilnInts peak = kiln_to_ints(op->amplitude * (1 / KILN_FM_UNIT)),
                   sign = kiln_negative(angle);
    const KilnInts near_peak = kiln_negative(((angle + 128) & 256) - 1) ^ -1;

    return (kiln_select(near_peak, peak, peak >> 6) ^ sign) - sign;
}

/* Takes the operators' outputs in register order. */
KILN_VECTOR_INLINE KilnInts add_carriers(const KilnFmOperator *ops, const KilnInts *outputs,
                                         KilnFmTraits traits, Build build)
{
    const int32_t high = traits.channel_limit, low = ~high;
    KilnInts sum = { 0 };

#pragma GCC unroll 4
    for (uint32_t op = 0; op < KILN_FM_OPERATORS; op++) {
        sum += (outputs[op] & ops[op].carrier) >>
               (build.family == KILN_FM_OPN ? traits.carrier_shift : 0);
        for (uint32_t lane = 0; build.family == KILN_FM_OPN && op != OP1 && lane < KILN_LANES;
             lane++)
            sum[lane] = MAX(MIN(sum[lane], high), low);
    }
    return sum;
}

KILN_VECTOR_INLINE KilnInts play_second(KilnFmEngine *engine, KilnInts first, Build build)
{
    return operate(&engine->operators[OP2],
                   kiln_fm_modulation(first & engine->links[LINK_1_TO_2], 1), build);
}

KILN_VECTOR_INLINE KilnInts play_third(KilnFmEngine *engine, KilnInts first, KilnInts second,
                                       Build build)
{
    const KilnInts sum =
        (first & engine->links[LATE_1_TO_3]) + (second & engine->links[LATE_2_TO_3]);

    return operate(&engine->operators[OP3], kiln_fm_modulation(sum, 1), build);
}

KILN_VECTOR_INLINE KilnInts play_fourth(KilnFmEngine *engine, KilnInts first, KilnInts second,
                                        KilnInts third, Build build)
{
    const KilnInts sum = (first & engine->links[LINK_1_TO_4]) +
                         (second & engine->links[LATE_2_TO_4]) +
                         (third & engine->links[LINK_3_TO_4]);

    return operate(&engine->operators[OP4], kiln_fm_modulation(sum, 1), build);
}

/*
 * So that no operator waits for another, 2 and 3 work a sample behind 1, and 4 and the output two.
 * The OPZ is the exception: what is known of it has no late links, so each takes its turn.
 */
KILN_VECTOR_INLINE KilnInts play(KilnFmEngine *engine, KilnFmFeedback *feedback,
                                 KilnFmTraits traits, Build build)
{
    KilnFmPast *past = &engine->past;
    const KilnInts first = operate(&engine->operators[OP1], kiln_fm_fed_back(feedback), build);
    KilnInts outputs[KILN_FM_OPERATORS] = { feedback->outputs[1], past->third, past->seconds[0] };

    if (build.family == KILN_FM_OPZ) {
        outputs[OP1] = first;
        outputs[OP2] = play_second(engine, first, build);
        outputs[OP3] = play_third(engine, first, outputs[OP2], build);
        outputs[OP4] = play_fourth(engine, first, outputs[OP2], outputs[OP3], build);
    } else {
        outputs[OP4] = play_fourth(engine, outputs[OP1], past->seconds[1], outputs[OP3], build);
        past->third = play_third(engine, outputs[OP1], outputs[OP2], build);
        past->seconds[1] = outputs[OP2];
        past->seconds[0] = play_second(engine, feedback->outputs[0], build);
    }
    kiln_fm_feed_back(feedback, first);
    return add_carriers(engine->operators, outputs, traits, build);
}

/* Turns the operators' phases back by their lag in play(), or with -1 forward again. */
KILN_VECTOR_INLINE void lag(KilnFmOperator *ops, uint32_t sign)
{
    ops[OP2].phase -= ops[OP2].step * sign;
    ops[OP3].phase -= ops[OP3].step * sign;
    ops[OP4].phase -= ops[OP4].step * (2 * sign);
}

KILN_VECTOR_INLINE void render(KilnFmEngine *engine, KilnInts *channels, uint32_t count,
                               Build build)
{
    const KilnFmTraits traits = engine->traits;
    KilnFmOperator *ops = engine->operators;
    uint32_t samples_to_step = engine->samples_to_step;

#pragma GCC unroll 4
    for (uint32_t i = 0; i < KILN_FM_OPERATORS; i++)
        kiln_fm_update_amplitude(&ops[i], build.family);
    lag(ops, build.family != KILN_FM_OPZ);
    for (uint32_t sample = 0; sample < count;) {
        KilnFmFeedback feedback = engine->feedback;
        uint32_t over = 0;

        for (; sample < count && !over; sample++) {
            channels[sample] = play(engine, &feedback, traits, build);
            if (--samples_to_step == 0) {
                samples_to_step = traits.samples_per_envelope_step;
                over = kiln_fm_step_envelopes(engine, 0, KILN_FM_OPERATORS, ++engine->counter,
                                              build.family);
            }
        }
        engine->feedback = feedback;
        if (over)
            kiln_fm_settle(engine, over);
    }
    lag(ops, -(uint32_t)(build.family != KILN_FM_OPZ));
    engine->samples_to_step = samples_to_step;
}

void kiln_fm_rest(KilnFmEngine *engine, uint32_t count)
{
    const uint32_t period = engine->traits.samples_per_envelope_step;
    const uint32_t passed = period - engine->samples_to_step + count;

    engine->counter += passed / period;
    engine->samples_to_step = period - passed % period;
    for (uint32_t op = 0; op < KILN_FM_OPERATORS; op++)
        engine->operators[op].phase += engine->operators[op].step * count;
}

KILN_VECTORISED void kiln_fm_render(KilnFmEngine *engine, KilnInts *channels, uint32_t count)
{
    const KilnInts *firsts = engine->feedback.outputs, *seconds = engine->past.seconds;

    if (!engine->sounding &&
        !kiln_any(firsts[0] | firsts[1] | seconds[0] | seconds[1] | engine->past.third)) {
        memset(channels, 0, count * sizeof *channels);
        kiln_fm_rest(engine, count);
    } else if (engine->traits.family == KILN_FM_OPM) {
        render(engine, channels, count, (Build){ KILN_FM_OPM });
    } else if (engine->traits.family == KILN_FM_OPZ) {
        render(engine, channels, count, (Build){ KILN_FM_OPZ });
    } else if (G_UNLIKELY(engine->traits.stepped_wave)) {
        render(engine, channels, count, (Build){ KILN_FM_OPN, true });
    } else {
        render(engine, channels, count, (Build){ KILN_FM_OPN });
    }
}

/* All that an envelope's increments add up to from one count to another, both ends of strides. */
KILN_VECTOR_INLINE KilnInts increments_between(const KilnFmOperator *op, uint32_t from, uint32_t to)
{
    const KilnInts *beats = op->increments;
    const int32_t strides = (int32_t)((to - from) / SKIP_STRIDE);
    KilnInts sum = (4 * (beats[0] + beats[1] + beats[2]) + 2 * beats[3] + beats[4]) * strides;
    int32_t multiples = strides;

    /* Each further beat has the counts with one more zero at their end. */
    for (uint32_t beat = 5; multiples > 0 && beat < KILN_FM_BEATS; beat++) {
        const uint32_t rarer = (to - from + from % (1U << beat)) >> beat;

        sum += beats[beat] * (beat + 1 < KILN_FM_BEATS ? multiples - (int32_t)rarer : multiples);
        multiples = (int32_t)rarer;
    }
    return sum;
}

/* Goes a stride at a time until a stage is over, or to `end`. Returns the count that it came to. */
KILN_VECTOR_INLINE uint32_t stride_on(KilnFmOperator *op, uint32_t counter, uint32_t end,
                                      KilnFmFamily family)
{
    const KilnInts *beats = op->increments;
    const KilnInts common = 4 * (beats[0] + beats[1] + beats[2]) + 2 * beats[3] + beats[4];

    do {
        counter += SKIP_STRIDE;
        op->level = kiln_fm_moved_level(op, common + beats[kiln_fm_beat(counter)], family);
    } while (counter != end && !kiln_any(kiln_fm_stage_is_over(op)));
    op->level =
        kiln_select(kiln_negative(op->limit - op->level) & ~op->attacking, op->limit, op->level);
    return counter;
}

KILN_VECTORISED void kiln_fm_skip(KilnFmEngine *engine, uint32_t count)
{
    const uint32_t stride = SKIP_STRIDE * engine->traits.samples_per_envelope_step;

    engine->skipped += count;
    if (engine->skipped < stride)
        return;

    const uint32_t start = engine->counter / SKIP_STRIDE * SKIP_STRIDE;
    const uint32_t end = start + engine->skipped / stride * SKIP_STRIDE;

    engine->skipped %= stride;
    engine->counter = end;
    for (uint32_t i = 0; i < KILN_FM_OPERATORS; i++) {
        KilnFmOperator *op = &engine->operators[i];

        for (uint32_t counter = start; counter != end && op->any_beats;) {
            const KilnInts sum = increments_between(op, counter, end);

            /* Straight lines that reach no limit go the whole way at once. */
            if (!kiln_any(kiln_fm_stage_is_over(op) | (sum & op->attacking) |
                          kiln_negative(op->limit - 1 - op->level - sum))) {
                op->level += sum;
                break;
            }
            if (engine->traits.family == KILN_FM_OPLL)
                counter = stride_on(op, counter, end, KILN_FM_OPLL);
            else if (engine->traits.family == KILN_FM_OPL)
                counter = stride_on(op, counter, end, KILN_FM_OPL);
            else
                counter = stride_on(op, counter, end, KILN_FM_OPN);
            if (kiln_any(kiln_fm_stage_is_over(op)))
                kiln_fm_settle(engine, 1U << i);
        }
    }
}
