#include "core/chip/esfm/feedback.h"

enum { CAPACITY = 8, GRADES = 4 };

/*
 * Weak feedback soon forgets where it began, so that fewer turns give the same to within a table
 * entry. A grade is for loops that gain up to 1/8, 1/4 or 1/2 on each turn, or else for any.
 */
static const uint8_t turns[GRADES] = { 4, 6, 12, 28 };
static const float GAIN_OF_AN_EIGHTH = 5215 * KILN_FM_UNIT;

/* Eight samples in a row of one channel, turned to lie in lanes. */
typedef struct {
    _Alignas(sizeof(KilnWords)) KilnWords phases, step;
    KilnFloats amplitudes; /* 0 for the samples of another grade */
    KilnWords shift;
    uint32_t *modulation; /* of the first sample; the others' lie a vector apart */
} Group;

/* Groups that have the same wave and grade. */
typedef struct {
    Group groups[CAPACITY];
    uint32_t count;
} Batch;

KILN_VECTOR_INLINE void turn(const Group *groups, size_t size, const KilnFmWaves *waves,
                             uint32_t folds, uint32_t count, KilnWords *results)
{
    _Alignas(sizeof(KilnWords)) KilnWords phases[CAPACITY];
    _Alignas(sizeof(KilnInts)) KilnInts latest[CAPACITY];

    for (size_t i = 0; i < size; i++) {
        phases[i] = groups[i].phases - groups[i].step * (count - 1);
        results[i] = (KilnWords){ 0 };
        latest[i] = (KilnInts){ 0 };
    }
    for (; count > 0; count--) {
        for (size_t i = 0; i < size; i++) {
            const KilnInts output =
                kiln_fm_wave(waves, folds, phases[i] + results[i], groups[i].amplitudes);

            results[i] = (KilnWords)(output + latest[i]) << groups[i].shift & KILN_FM_ENTRY;
            latest[i] = output;
            phases[i] += groups[i].step;
        }
    }
}

static KILN_VECTORISED void finish(Batch *batch, uint32_t grade, const KilnFmWaves *waves)
{
    _Alignas(sizeof(KilnWords)) KilnWords results[CAPACITY];
    const size_t size = batch->count;

    if (waves->any)
        turn(batch->groups, size, waves, kiln_opl_folds(waves), turns[grade], results);
    else
        turn(batch->groups, size, waves, 0, turns[grade], results);
    for (size_t i = 0; i < size; i++) {
        uint32_t *modulations = batch->groups[i].modulation;

#pragma GCC unroll 8
        for (size_t sample = 0; sample < KILN_LANES; sample++)
            modulations[sample * KILN_LANES] |= results[i][sample];
    }
    batch->count = 0;
}

/* All ones where a level is above a limit. */
KILN_VECTOR_INLINE KilnInts above(KilnFloats levels, float limit)
{
    return kiln_negative((KilnInts)(limit - levels));
}

/* -1 for a sample that is silent. */
KILN_VECTOR_INLINE KilnInts grades_of(KilnFloats amplitudes, uint32_t input, uint32_t folds)
{
    const KilnFloats gains = amplitudes * (float)(1 << input) / GAIN_OF_AN_EIGHTH;
    const KilnInts silent = kiln_negative((KilnInts)(amplitudes - KILN_FM_UNIT));

    /* A wave that jumps or is twice as steep always takes every turn. */
    if (folds & ~(uint32_t)(KILN_FM_HALVED | KILN_FM_RECTIFIED))
        return silent | (GRADES - 1);
    return silent | -(above(gains, 1) + above(gains, 2) + above(gains, 4));
}

/* A group whose samples differ in grade goes into the batch of each. */
KILN_VECTOR_INLINE void add_group(Batch *batches, const KilnFmWaves *waves, Group group,
                                  uint32_t input)
{
    const KilnInts amplitudes = (KilnInts)group.amplitudes;
    KilnInts grades = grades_of(group.amplitudes, input, waves->any);

    for (size_t sample = 0; kiln_any(~grades); sample++) {
        const int32_t grade = grades[sample];

        if (grade < 0)
            continue;

        const KilnInts alike = kiln_negative(((grades ^ grade) & 7) - 1);
        Batch *batch = &batches[grade];

        group.amplitudes = (KilnFloats)(amplitudes & alike);
        grades |= alike;
        batch->groups[batch->count++] = group;
        if (batch->count == CAPACITY)
            finish(batch, (uint32_t)grade, waves);
    }
}

/* One lane's wave in all lanes. */
KILN_VECTOR_INLINE void spread(KilnFmWaves *waves, const KilnFmWaves *from, uint32_t lane)
{
    const KilnWords none = { 0 };

    waves->silent = none + from->silent[lane];
    waves->doubled = none + from->doubled[lane];
    waves->kept = none + from->kept[lane];
    waves->set = none + from->set[lane];
    waves->fading = (KilnInts)none + from->fading[lane];
    waves->any = from->folds[lane];
}

KILN_VECTORISED void kiln_esfm_feed_back(const KilnFmOperator *op, const uint8_t inputs[KILN_LANES],
                                         KilnFloats *amplitudes, KilnWords *modulations,
                                         uint32_t count)
{
    uint32_t left = 0;
    Batch batches[GRADES];
    KilnFmWaves waves;

    for (; count % KILN_LANES; count++)
        amplitudes[count] = (KilnFloats){ 0 };
    memset(modulations, 0, count * sizeof *modulations);
    for (uint32_t lane = 0; lane < KILN_LANES; lane++)
        if (inputs[lane] && (amplitudes[0][lane] >= KILN_FM_UNIT || op->beats[lane] ||
                             op->amplitude[lane] >= KILN_FM_UNIT))
            left |= 1U << lane;
    while (left) {
        spread(&waves, &op->waves, (uint32_t)__builtin_ctz(left));
        for (uint32_t grade = 0; grade < GRADES; grade++)
            batches[grade].count = 0;
        for (uint32_t lane = 0; lane < KILN_LANES; lane++) {
            const KilnWords step = (KilnWords){ 0 } + op->step[lane];

            if (!(left >> lane & 1) || op->waves.folds[lane] != waves.any)
                continue;
            left &= ~(1U << lane);
            for (uint32_t at = 0; at < count; at += KILN_LANES) {
                const KilnFloats *a = amplitudes + at;
                const Group group = {
                    op->phase[lane] + step * (at + (KilnWords){ 0, 1, 2, 3, 4, 5, 6, 7 }),
                    step,
                    { a[0][lane], a[1][lane], a[2][lane], a[3][lane], a[4][lane], a[5][lane],
                      a[6][lane], a[7][lane] },
                    (KilnWords){ 0 } + (13U + inputs[lane]),
                    (uint32_t *)&modulations[at] + lane,
                };

                add_group(batches, &waves, group, inputs[lane]);
            }
        }
        for (uint32_t grade = 0; grade < GRADES; grade++)
            if (batches[grade].count > 0)
                finish(&batches[grade], grade, &waves);
    }
}
