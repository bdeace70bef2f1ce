#include "core/dsp/poles.h"

#include "core/dsp/vector.h"

enum { GROUP = KILN_LANES / 2 }; /* frames */

/* Inaudible, but keeps a decaying level out of the denormal numbers, which are slow. */
static const float FLOOR = 1e-20F;

typedef float Side __attribute__((vector_size(16), aligned(4), may_alias));

typedef struct {
    KilnFloats input, pairs, output;
} Pole;

KILN_VECTOR_INLINE Pole advance(Pole before, float kept, KilnFloats input)
{
    const float squared = kept * kept;
    const KilnFloats pairs =
        input + kept * __builtin_shufflevector(before.input, input, 6, 7, 8, 9, 10, 11, 12, 13);
    const KilnFloats fours =
        pairs + squared * __builtin_shufflevector(before.pairs, pairs, 4, 5, 6, 7, 8, 9, 10, 11);

    return (Pole){ input, pairs, fours + squared * squared * before.output };
}

KILN_VECTOR_INLINE KilnFloats interleave(const float *left, const float *right)
{
    const Side lefts = *(const Side *)left, rights = *(const Side *)right;

    return __builtin_shufflevector(lefts, rights, 0, 4, 1, 5, 2, 6, 3, 7) + FLOOR;
}

KILN_VECTOR_INLINE Pole load(float past[3][KILN_LANES])
{
    return (Pole){ *(KilnFloats *)past[0], *(KilnFloats *)past[1], *(KilnFloats *)past[2] };
}

/* Keeps the four frames that end `taken` frames into `after`. */
KILN_VECTOR_INLINE void store(float past[3][KILN_LANES], Pole before, Pole after, size_t taken)
{
    const KilnFloats both[3][2] = { { before.input, after.input },
                                    { before.pairs, after.pairs },
                                    { before.output, after.output } };

    for (size_t i = 0; i < 3; i++)
        memcpy(past[i], (const float *)both[i] + 2 * taken, sizeof past[i]);
}

KILN_VECTORISED void kiln_poles_run(KilnPoles *poles, KilnPoleSettings settings, const float *left,
                                    const float *right, float *frames, uint32_t count)
{
    Pole first = load(poles->past[0]), second = load(poles->past[1]);
    size_t at = 0;

    if (count == 0)
        return;
    for (; at + GROUP < count; at += GROUP) {
        first = advance(first, settings.kept[0], interleave(left + at, right + at));
        second = advance(second, settings.kept[1], first.output);
        *(KilnFloats *)&frames[2 * at] = second.output * settings.gain;
    }

    const Pole first_after = advance(first, settings.kept[0], interleave(left + at, right + at));
    const Pole second_after = advance(second, settings.kept[1], first_after.output);
    const KilnFloats last = second_after.output * settings.gain;

    store(poles->past[0], first, first_after, count - at);
    store(poles->past[1], second, second_after, count - at);
    memcpy(&frames[2 * at], &last, 2 * (count - at) * sizeof *frames);
}
