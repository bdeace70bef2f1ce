#include "core/chip/esfm/feedback.h"

enum { VECTORS = 8, CAPACITY = VECTORS * KILN_LANES, GRADES = 4 };

/*
 * Weak feedback soon forgets where it began, so that fewer turns give the same to within a table
 * entry. A grade is for loops that gain up to 1/8, 1/4 or 1/2 on each turn, or else for any.
 */
static const uint8_t turns[GRADES] = { 4, 6, 12, 28 };
static const float GAIN_OF_AN_EIGHTH = 5215 * KILN_FM_UNIT;

/* Samples that have the same wave and grade. */
typedef struct {
    uint32_t phases[CAPACITY], steps[CAPACITY], shifts[CAPACITY];
    float amplitudes[CAPACITY];
    uint16_t places[CAPACITY];
    uint32_t count;
} Batch;

KILN_VECTOR_INLINE void turn(const Batch *batch, const KilnFmWaves *waves, uint32_t folds,
                             uint32_t count, KilnWords *results)
{
    const KilnWords *steps = (const KilnWords *)batch->steps,
                    *shifts = (const KilnWords *)batch->shifts;
    const KilnFloats *amplitudes = (const KilnFloats *)batch->amplitudes;
    const uint32_t vectors = (batch->count + KILN_LANES - 1) / KILN_LANES;
    KilnWords phases[VECTORS];
    KilnInts latest[VECTORS];

    for (uint32_t i = 0; i < vectors; i++) {
        phases[i] = ((const KilnWords *)batch->phases)[i] - steps[i] * (count - 1);
        results[i] = (KilnWords){ 0 };
        latest[i] = (KilnInts){ 0 };
    }
    for (; count > 0; count--) {
        for (uint32_t i = 0; i < vectors; i++) {
            const KilnInts output =
                kiln_fm_wave(waves, folds, phases[i] + results[i], amplitudes[i]);

            results[i] = (KilnWords)(output + latest[i]) << shifts[i] & KILN_FM_ENTRY;
            latest[i] = output;
            phases[i] += steps[i];
        }
    }
}

static KILN_VECTORISED void finish(Batch *batch, uint32_t grade, const KilnFmWaves *waves,
                                   KilnEsfmFirsts *firsts)
{
    KilnWords results[VECTORS];

    for (uint32_t i = batch->count; i % KILN_LANES; i++) {
        batch->phases[i] = batch->steps[i] = batch->shifts[i] = 0;
        batch->amplitudes[i] = 0;
    }
    if (waves->any)
        turn(batch, waves, waves->any, turns[grade], results);
    else
        turn(batch, waves, 0, turns[grade], results);
    for (uint32_t i = 0; i < batch->count; i++)
        firsts->modulations[batch->places[i] / KILN_LANES][batch->places[i] % KILN_LANES] =
            results[i / KILN_LANES][i % KILN_LANES];
    batch->count = 0;
}

static uint32_t grade_of(float amplitude, uint32_t input, uint32_t folds)
{
    const float gain = amplitude * (float)(1 << input) / GAIN_OF_AN_EIGHTH;

    /* A wave that jumps or is twice as steep always takes every turn. */
    if (folds & ~(uint32_t)(KILN_FM_HALVED | KILN_FM_RECTIFIED))
        return GRADES - 1;
    return (uint32_t)((gain > 1) + (gain > 2) + (gain > 4));
}

static void add_lane(Batch *batches, const KilnFmWaves *waves, KilnEsfmFirsts *firsts,
                     uint32_t lane, uint32_t step, uint32_t input, uint32_t count)
{
    for (uint32_t sample = 0; sample < count;) {
        const float amplitude = firsts->amplitudes[sample][lane];
        const uint32_t grade = grade_of(amplitude, input, waves->any);
        Batch *batch = &batches[grade];
        uint32_t at = batch->count;

        if (amplitude < KILN_FM_UNIT) {
            sample++;
            continue;
        }
        for (; sample < count && at < CAPACITY && firsts->amplitudes[sample][lane] == amplitude;
             sample++, at++) {
            batch->phases[at] = firsts->phases[sample][lane];
            batch->steps[at] = step;
            batch->shifts[at] = 13 + input;
            batch->amplitudes[at] = amplitude;
            batch->places[at] = (uint16_t)(sample * KILN_LANES + lane);
        }
        batch->count = at;
        if (at == CAPACITY)
            finish(batch, grade, waves, firsts);
    }
}

/* One lane's wave in all lanes. */
static KILN_VECTORISED void spread(KilnFmWaves *waves, const KilnFmWaves *from, uint32_t lane)
{
    const KilnWords none = { 0 };

    waves->silent = none + from->silent[lane];
    waves->doubled = none + from->doubled[lane];
    waves->kept = none + from->kept[lane];
    waves->set = none + from->set[lane];
    waves->fading = (KilnInts)none + from->fading[lane];
    waves->squared = (KilnInts)none;
    waves->any = from->folds[lane];
}

void kiln_esfm_feed_back(KilnEsfmFirsts *firsts, const KilnFmOperator *op,
                         const uint8_t inputs[KILN_LANES], uint32_t count)
{
    uint32_t left = 0;
    Batch batches[GRADES];
    KilnFmWaves waves;

    memset(firsts->modulations, 0, count * sizeof *firsts->modulations);
    for (uint32_t lane = 0; lane < KILN_LANES; lane++)
        if (inputs[lane] && (firsts->amplitudes[0][lane] >= KILN_FM_UNIT || op->beats[lane] ||
                             op->amplitude[lane] >= KILN_FM_UNIT))
            left |= 1U << lane;
    while (left) {
        spread(&waves, &op->waves, (uint32_t)__builtin_ctz(left));
        for (uint32_t grade = 0; grade < GRADES; grade++)
            batches[grade].count = 0;
        for (uint32_t lane = 0; lane < KILN_LANES; lane++) {
            if (left >> lane & 1 && op->waves.folds[lane] == waves.any) {
                add_lane(batches, &waves, firsts, lane, op->step[lane], inputs[lane], count);
                left &= ~(1U << lane);
            }
        }
        for (uint32_t grade = 0; grade < GRADES; grade++)
            if (batches[grade].count > 0)
                finish(&batches[grade], grade, &waves, firsts);
    }
}
