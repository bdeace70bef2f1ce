#include "core/chip/fm/envelope.h"

#include <glib.h>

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
        op->level += KILN_FM_SILENT;
        op->limit += INT16_MAX;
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
    engine->feedback_shift[channel] = 10 - (int32_t)feedback;
    engine->feedback_on[channel] = -(feedback > 0);
}

/* 8168 * 2^(-attenuation / 64): a cubic for the fraction, and the rest taken off the exponent. */
KILN_VECTOR_INLINE void update_amplitude(KilnFmOperator *op)
{
    const KilnInts level = kiln_select(op->inverted, (512 - op->level) & KILN_FM_SILENT, op->level);
    const KilnInts total = level + op->attenuation;
    const KilnFloats x = kiln_to_floats(total & 63);
    const KilnFloats mantissa = (8167.43F - x * 88.2035F) + x * x * (0.459367F - x * 0.00122237F);

    op->amplitude = (KilnFloats)((KilnInts)mantissa - (total >> 6 << 23));
}

/* An attack closes a share of what is left; the other stages are straight lines. */
KILN_VECTOR_INLINE KilnInts moved_level(const KilnFmOperator *op, KilnInts increment)
{
    return op->level + kiln_select(op->attacking, ~op->level * increment >> 4, increment);
}

KILN_VECTOR_INLINE void step_envelopes(KilnFmEngine *engine)
{
    const uint32_t beat = kiln_fm_beat(++engine->counter);
    KilnInts over = { 0 };

#pragma GCC unroll 4
    for (uint32_t i = 0; i < KILN_FM_OPERATORS; i++) {
        KilnFmOperator *op = &engine->operators[i];

        op->level = moved_level(op, op->increments[beat]);
        over |= kiln_fm_stage_is_over(op);
    }
    if (G_UNLIKELY(kiln_any(over)))
        kiln_fm_settle(engine);
#pragma GCC unroll 4
    for (uint32_t i = 0; i < KILN_FM_OPERATORS; i++)
        update_amplitude(&engine->operators[i]);
}

/* One sample of an operator. `modulation` is in 1024ths of a cycle, as is the chip's sine table. */
KILN_VECTOR_INLINE KilnInts operate(KilnFmOperator *op, KilnInts modulation, bool stepped)
{
    /* The middle of a table entry, as an odd number between -1024 and 1024. */
    const KilnWords entry = (op->phase & 0xFFC00000U) | 0x200000U;
    const KilnInts angle = (KilnInts)(entry + ((KilnWords)modulation << 22)) >> 21;

    op->phase += op->step;
    if (stepped) {
        const KilnInts peak = kiln_to_ints(op->amplitude), sign = kiln_negative(angle);
        const KilnInts near_peak = kiln_negative(((angle + 256) & 512) - 1) ^ -1;

        return (kiln_select(near_peak, peak, peak >> 6) ^ sign) - sign;
    }

    const KilnFloats x = kiln_to_floats(angle), square = x * x, scaled = x * op->amplitude;

    return kiln_to_ints(scaled * (3.13931772F * 0x1p-10F - square * (5.13671622F * 0x1p-30F)) +
                        scaled * (square * square) *
                            (2.43532314F * 0x1p-50F - square * (0.43817476F * 0x1p-70F)));
}

KILN_VECTOR_INLINE KilnInts add_carrier(KilnInts sum, KilnInts output, const KilnFmOperator *op,
                                        KilnFmTraits traits)
{
    const int32_t high = traits.channel_limit, low = ~high;

    sum += (output & op->carrier) >> traits.carrier_shift;
    for (uint32_t lane = 0; lane < KILN_LANES; lane++)
        sum[lane] = MAX(MIN(sum[lane], high), low);
    return sum;
}

KILN_VECTOR_INLINE void render(KilnFmEngine *engine, KilnInts *channels, uint32_t count,
                               bool stepped)
{
    const KilnFmTraits traits = engine->traits;
    const KilnInts *links = engine->links;
    KilnFmOperator *ops = engine->operators;
    KilnInts first = engine->first[0], first_before = engine->first[1], second = engine->second;
    uint32_t samples_to_step = engine->samples_to_step;

    for (uint32_t i = 0; i < KILN_FM_OPERATORS; i++)
        update_amplitude(&ops[i]);
    for (uint32_t sample = 0; sample < count; sample++) {
        const KilnInts feedback =
            (first + first_before) >> engine->feedback_shift & engine->feedback_on;
        const KilnInts late_second = second;

        first_before = first;
        first = operate(&ops[OP1], feedback, stepped);

        const KilnInts third =
            operate(&ops[OP3],
                    ((first_before & links[LATE_1_TO_3]) + (late_second & links[LATE_2_TO_3])) >> 1,
                    stepped);

        second = operate(&ops[OP2], (first & links[LINK_1_TO_2]) >> 1, stepped);

        const KilnInts fourth =
            operate(&ops[OP4],
                    ((first & links[LINK_1_TO_4]) + (late_second & links[LATE_2_TO_4]) +
                     (third & links[LINK_3_TO_4])) >>
                        1,
                    stepped);
        KilnInts sum = (first & ops[OP1].carrier) >> traits.carrier_shift;

        sum = add_carrier(sum, third, &ops[OP3], traits);
        sum = add_carrier(sum, second, &ops[OP2], traits);
        channels[sample] = add_carrier(sum, fourth, &ops[OP4], traits);
        if (--samples_to_step == 0) {
            samples_to_step = traits.samples_per_envelope_step;
            step_envelopes(engine);
        }
    }
    engine->first[0] = first;
    engine->first[1] = first_before;
    engine->second = second;
    engine->samples_to_step = samples_to_step;
}

KILN_VECTORISED void kiln_fm_render(KilnFmEngine *engine, KilnInts *channels, uint32_t count)
{
    if (!engine->sounding)
        memset(channels, 0, count * sizeof *channels);
    else if (G_UNLIKELY(engine->traits.stepped_wave))
        render(engine, channels, count, true);
    else
        render(engine, channels, count, false);
}

KILN_VECTORISED void kiln_fm_skip(KilnFmEngine *engine, uint32_t count)
{
    const uint32_t stride = SKIP_STRIDE * engine->traits.samples_per_envelope_step;

    for (engine->skipped += count; engine->skipped >= stride && engine->sounding;
         engine->skipped -= stride) {
        KilnInts over = { 0 };

        engine->counter = (engine->counter | (SKIP_STRIDE - 1)) + 1;
        for (KilnFmOperator *op = engine->operators; op < engine->operators + KILN_FM_OPERATORS;
             op++) {
            const KilnInts *beats = op->increments;
            /* All that the 16 counts up to this one would have added. */
            const KilnInts level =
                moved_level(op, 4 * (beats[0] + beats[1] + beats[2]) + 2 * beats[3] + beats[4] +
                                    beats[kiln_fm_beat(engine->counter)]);
            const KilnInts past = kiln_negative(op->limit - level) & ~op->attacking;

            op->level = kiln_select(past, op->limit, level) & ~kiln_negative(level);
            over |= kiln_fm_stage_is_over(op);
        }
        if (kiln_any(over))
            kiln_fm_settle(engine);
    }
    engine->skipped %= stride;
}
