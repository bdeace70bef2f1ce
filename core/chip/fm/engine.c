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
    if (!build.stepped)
        return kiln_fm_operate(op, build.family == KILN_FM_OPZ ? op->waves.any : 0, modulation);

    const KilnInts angle = kiln_fm_angle(kiln_fm_middle(op->phase) + modulation);
    const KilnInts peak = kiln_to_ints(op->amplitude), sign = kiln_negative(angle);
    const KilnInts near_peak = kiln_negative(((angle + 256) & 512) - 1) ^ -1;

    op->phase += op->step;
    return (kiln_select(near_peak, peak, peak >> 6) ^ sign) - sign;
}

KILN_VECTOR_INLINE KilnInts add_carrier(KilnInts sum, KilnInts output, const KilnFmOperator *op,
                                        KilnFmTraits traits, Build build)
{
    const int32_t high = traits.channel_limit, low = ~high;

    if (build.family != KILN_FM_OPN)
        return sum + (output & op->carrier);
    sum += (output & op->carrier) >> traits.carrier_shift;
    for (uint32_t lane = 0; lane < KILN_LANES; lane++)
        sum[lane] = MAX(MIN(sum[lane], high), low);
    return sum;
}

KILN_VECTOR_INLINE void render(KilnFmEngine *engine, KilnInts *channels, uint32_t count,
                               Build build)
{
    const KilnFmTraits traits = engine->traits;
    const KilnInts *links = engine->links;
    /* What is known of the OPZ has no delays. */
    const bool late = build.family != KILN_FM_OPZ;
    KilnFmOperator *ops = engine->operators;
    KilnFmFeedback feedback = engine->feedback;
    KilnInts late_second = engine->second;
    uint32_t samples_to_step = engine->samples_to_step;

#pragma GCC unroll 4
    for (uint32_t i = 0; i < KILN_FM_OPERATORS; i++)
        kiln_fm_update_amplitude(&ops[i], build.family);
    for (uint32_t sample = 0; sample < count; sample++) {
        const KilnInts first = operate(&ops[OP1], kiln_fm_fed_back(&feedback), build);
        const KilnInts second =
            operate(&ops[OP2], kiln_fm_modulation(first & links[LINK_1_TO_2], 1), build);
        const KilnInts one = late ? feedback.outputs[0] : first, two = late ? late_second : second;
        const KilnInts to_third = (one & links[LATE_1_TO_3]) + (two & links[LATE_2_TO_3]);
        const KilnInts third = operate(&ops[OP3], kiln_fm_modulation(to_third, 1), build);
        const KilnInts to_fourth = (first & links[LINK_1_TO_4]) + (two & links[LATE_2_TO_4]) +
                                   (third & links[LINK_3_TO_4]);
        const KilnInts fourth = operate(&ops[OP4], kiln_fm_modulation(to_fourth, 1), build);
        KilnInts sum = first & ops[OP1].carrier;

        if (build.family == KILN_FM_OPN)
            sum >>= traits.carrier_shift;
        sum = add_carrier(sum, third, &ops[OP3], traits, build);
        sum = add_carrier(sum, second, &ops[OP2], traits, build);
        channels[sample] = add_carrier(sum, fourth, &ops[OP4], traits, build);
        kiln_fm_feed_back(&feedback, first);
        late_second = second;
        if (--samples_to_step == 0) {
            const uint32_t beat = kiln_fm_beat(++engine->counter);

            samples_to_step = traits.samples_per_envelope_step;
#pragma GCC unroll 4
            for (uint32_t i = 0; i < KILN_FM_OPERATORS; i++)
                kiln_fm_step_envelope(engine, &ops[i], beat, build.family);
        }
    }
    engine->feedback = feedback;
    engine->second = late_second;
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
    /* A shifted envelope ends with a jump to silence, which the next operator hears late. */
    if (!engine->sounding && !kiln_any(engine->feedback.outputs[1] | engine->feedback.outputs[0])) {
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

KILN_VECTORISED void kiln_fm_skip(KilnFmEngine *engine, uint32_t count)
{
    const uint32_t stride = SKIP_STRIDE * engine->traits.samples_per_envelope_step;

    for (engine->skipped += count; engine->skipped >= stride && engine->sounding;
         engine->skipped -= stride) {
        engine->counter = (engine->counter | (SKIP_STRIDE - 1)) + 1;
        for (KilnFmOperator *op = engine->operators; op < engine->operators + KILN_FM_OPERATORS;
             op++) {
            const KilnInts *beats = op->increments;

            if (!op->any_beats)
                continue;

            /* All that the 16 counts up to this one would have added. */
            const KilnInts sum = 4 * (beats[0] + beats[1] + beats[2]) + 2 * beats[3] + beats[4] +
                                 beats[kiln_fm_beat(engine->counter)];
            const KilnInts level = kiln_fm_moved_level(op, sum, engine->traits.family);
            const KilnInts past = kiln_negative(op->limit - level) & ~op->attacking;

            op->level = kiln_select(past, op->limit, level);
            if (kiln_any(kiln_fm_stage_is_over(op)))
                kiln_fm_settle(engine, op);
        }
    }
    engine->skipped %= stride;
}
