#include "core/dsp/brr.h"

#include "core/dsp/bits.h"
#include "core/dsp/codecs.h"
#include "core/dsp/vector.h"

#include <string.h>

enum { FILTERS = 4, MAX_SHIFT = 12 };

/* The interpolation's weights at rest, in 2048ths. */
enum { WEIGHT_BEFORE = 370, WEIGHT_NOW = 1305, WEIGHT_AFTER = 374 };

/* In 64ths, of the last level and of the one before. */
static const int32_t weights[FILTERS][2] = { { 0, 0 }, { 60, 0 }, { 122, -60 }, { 115, -52 } };

static inline int32_t predict(int32_t filter, KilnBrr state)
{
    return (state.last * weights[filter][0] >> 6) + (state.before * weights[filter][1] >> 6);
}

static inline KilnBrr advance(KilnBrr state, int32_t sum)
{
    return (KilnBrr){ kiln_sign_extend(kiln_saturate(sum, 16), 15), state.last };
}

/* A level waits for the one before, so the limits, which few blocks reach, are checked last. */
KILN_VECTORISED void kiln_brr_decode_block(KilnBrr *state, const uint8_t *block,
                                           float levels[KILN_BRR_FRAMES])
{
    const int32_t shift = block[0] >> 4, filter = block[0] >> 2 & 3;
    int32_t residues[KILN_BRR_FRAMES], outside = 0;
    KilnBrr now = *state;

    for (size_t half = 0; half < 2; half++) {
        const uint8_t *bytes = block + 1 + 4 * half;
        const uint32_t word =
            (uint32_t)bytes[0] << 24 | (uint32_t)(bytes[1] << 16 | bytes[2] << 8 | bytes[3]);
        const KilnInts codes =
            (KilnInts)(((KilnWords){ 0 } + word) << (KilnWords){ 0, 4, 8, 12, 16, 20, 24, 28 }) >>
            28;

        *(KilnInts *)&residues[half * KILN_LANES] =
            shift <= MAX_SHIFT ? codes * (1 << shift) >> 1 : kiln_negative(codes) & -2048;
    }
#pragma GCC unroll 16
    for (size_t i = 0; i < KILN_BRR_FRAMES; i++) {
        now = (KilnBrr){ residues[i] + predict(filter, now), now.last };
        outside |= now.last + (1 << 14);
        levels[i] = (float)(2 * now.last);
    }
    for (size_t i = 0; outside >> 15 && i < KILN_BRR_FRAMES; i++) {
        now = advance(i ? now : *state, residues[i] + predict(filter, i ? now : *state));
        levels[i] = (float)(2 * now.last);
    }
    *state = now;
}

void kiln_brr_learn_block(KilnBrr *state, const uint8_t *block, KilnBrrBlock *known)
{
    float levels[KILN_BRR_FRAMES];

    known->last = (int16_t)state->last;
    known->before = (int16_t)state->before;
    kiln_brr_decode_block(state, block, levels);
    for (size_t i = 0; i < KILN_BRR_FRAMES; i++)
        known->levels[i] = (int16_t)levels[i];
}

KILN_VECTORISED void kiln_brr_recall_block(KilnBrr *state, const uint8_t *block,
                                           const KilnBrrBlock *known, float levels[KILN_BRR_FRAMES])
{
    const bool filtered = block[0] >> 2 & 3;

    if (filtered && (state->last != known->last || state->before != known->before)) {
        kiln_brr_decode_block(state, block, levels);
        return;
    }
    for (size_t i = 0; i < KILN_BRR_FRAMES; i++)
        levels[i] = known->levels[i];
    state->last = known->levels[KILN_BRR_FRAMES - 1] >> 1;
    state->before = known->levels[KILN_BRR_FRAMES - 2] >> 1;
}

void kiln_decode_brr(const uint8_t *data, size_t frames, int16_t *pcm)
{
    KilnBrr state = { 0 };

    for (size_t at = 0; at < frames; at += KILN_BRR_FRAMES, data += KILN_BRR_BYTES) {
        float block[KILN_BRR_FRAMES];

        kiln_brr_decode_block(&state, data, block);
        for (size_t i = 0; i < KILN_BRR_FRAMES && at + i < frames; i++)
            pcm[at + i] = (int16_t)block[i];
        if (data[0] & KILN_BRR_END)
            break;
    }
}

/* A block's codings are tried in lanes: two filters at a time, with four shifts each. */
typedef struct {
    KilnInts filters, shifts;
    KilnInts codes[KILN_BRR_FRAMES];
    KilnInts last, before, errors;
} Attempts;

KILN_VECTOR_INLINE KilnInts saturate_lanes(KilnInts lanes, int32_t low, int32_t high)
{
    for (size_t i = 0; i < KILN_LANES; i++)
        lanes[i] = MAX(MIN(lanes[i], high), low);
    return lanes;
}

KILN_VECTOR_INLINE KilnInts by_filter(int32_t first, int32_t second)
{
    return (KilnInts){ first, first, first, first, second, second, second, second };
}

/* The least shift whose codes span what the filter leaves of a block, which follows two levels. */
KILN_VECTOR_INLINE int32_t shift_needed(const int32_t *levels, const int32_t *halves,
                                        int32_t filter)
{
    int32_t peak = 0, shift = 0;

    for (size_t i = 0; i < KILN_BRR_FRAMES; i++) {
        const int32_t rest = levels[i] - 2 * predict(filter, (KilnBrr){ halves[i + 1], halves[i] });

        peak = MAX(peak, ABS(rest));
    }
    while (shift < MAX_SHIFT && peak > 7 << shift)
        shift++;
    return shift;
}

/* Tries the filter `top` and the one below it, each from a shift more than it needs downward. */
static KILN_VECTORISED void attempt(Attempts *tried, KilnBrr state, const int16_t *pcm, int32_t top,
                                    bool rough)
{
    int32_t levels[KILN_BRR_FRAMES], halves[2 + KILN_BRR_FRAMES] = { state.before, state.last };

    for (size_t i = 0; i < KILN_BRR_FRAMES; i++) {
        levels[i] = pcm[i];
        halves[2 + i] = pcm[i] >> 1;
    }

    const int32_t below = MAX(top - 1, 0);
    const KilnInts none = { 0 }, filters = by_filter(top, below);
    const KilnInts shifts = saturate_lanes(
        by_filter(shift_needed(levels, halves, top), shift_needed(levels, halves, below)) +
            (KilnInts){ 1, 0, -1, -2, 1, 0, -1, -2 },
        0, MAX_SHIFT);
    const KilnInts of_last = by_filter(weights[top][0], weights[below][0]);
    const KilnInts of_before = by_filter(weights[top][1], weights[below][1]);
    /* Rough rounding goes by a bit halfway down, and leaves out the lowest level of all. */
    const KilnInts rounds = kiln_negative(-shifts) & 1;
    const KilnInts lowest = -8 - kiln_negative((filters | (shifts ^ MAX_SHIFT)) - 1);
    KilnInts last = none + state.last, before = none + state.before, errors = none;

    for (size_t i = 0; i < KILN_BRR_FRAMES; i++) {
        const KilnInts expected = (last * of_last >> 6) + (before * of_before >> 6);
        KilnInts codes = (levels[i] - 2 * expected + (1 << shifts >> 1)) >> shifts;

        if (rough) {
            const KilnInts rest =
                saturate_lanes(levels[i] - (last * of_last >> 5) + (before * -of_before >> 5),
                               INT16_MIN, INT16_MAX);

            codes = (rest >> shifts) + (rest >> (shifts >> 1) & rounds);
            codes = kiln_select(kiln_negative(codes - lowest), lowest, codes);
        }
        tried->codes[i] = codes = saturate_lanes(codes, -8, 7);

        const KilnInts sum =
            saturate_lanes(expected + ((KilnInts)((KilnWords)codes << (KilnWords)shifts) >> 1),
                           INT16_MIN, INT16_MAX);

        before = last;
        last = (KilnInts)((KilnWords)sum << 17) >> 17;

        const KilnInts error = levels[i] - 2 * last;

        errors += (error ^ kiln_negative(error)) - kiln_negative(error);
    }
    tried->filters = filters;
    tried->shifts = shifts;
    tried->last = last;
    tried->before = before;
    tried->errors = errors;
}

/* Of codings that are as good, it takes the simplest. Returns the state after the block. */
static KilnBrr encode_block(KilnBrr state, const int16_t *pcm, int32_t filters, bool rough,
                            uint8_t *block)
{
    Attempts attempts[FILTERS / 2];
    const Attempts *best = attempts;
    size_t lane = 0;

    for (Attempts *tried = attempts; filters > 0; filters -= 2, tried++) {
        attempt(tried, state, pcm, filters - 1, rough);
        for (size_t i = 0; i < KILN_LANES; i++) {
            if (tried->errors[i] <= best->errors[lane]) {
                best = tried;
                lane = i;
            }
        }
    }
    block[0] = (uint8_t)(best->shifts[lane] << 4 | best->filters[lane] << 2);
    for (size_t i = 0; i < KILN_BRR_FRAMES; i += 2)
        block[1 + i / 2] =
            (uint8_t)((best->codes[i][lane] & 15) << 4 | (best->codes[i + 1][lane] & 15));
    return (KilnBrr){ best->last[lane], best->before[lane] };
}

void kiln_brr_encode(const int16_t *pcm, size_t frames, uint8_t *data, KilnBrrStyle style)
{
    KilnBrr state = { 0 };

    for (size_t at = 0; at < frames; at += KILN_BRR_FRAMES, data += KILN_BRR_BYTES) {
        /* The chip starts with whatever levels the last sample left, so the first uses none. */
        const bool last = at + KILN_BRR_FRAMES >= frames;
        const int32_t filters = at == 0 ? 1 : style.simple || (last && style.rejoins) ? 2 : FILTERS;
        int16_t block[KILN_BRR_FRAMES] = { 0 };

        memcpy(block, pcm + at, MIN(frames - at, (size_t)KILN_BRR_FRAMES) * sizeof *pcm);
        state = encode_block(state, block, filters, style.rough, data);
        data[0] |= last ? KILN_BRR_END : 0;
    }
}

void kiln_encode_brr(const int16_t *pcm, size_t frames, uint8_t *data)
{
    kiln_brr_encode(pcm, frames, data, (KilnBrrStyle){ 0 });
}

/* Weighs each frame with its neighbours. */
static void convolve(int16_t *pcm, size_t frames, const int32_t taps[3], int32_t divisor,
                     bool by_blocks)
{
    int32_t before = 0;

    for (size_t i = 0; i < frames; i++) {
        const int32_t after = i + 1 < frames ? pcm[i + 1] : 0;
        const bool afresh = by_blocks && i > 0 && i % KILN_BRR_FRAMES == 0;
        const int32_t sum =
            taps[0] * (afresh ? pcm[i] : before) + taps[1] * pcm[i] + taps[2] * after;

        before = pcm[i];
        pcm[i] = (int16_t)kiln_saturate(sum / divisor, 16);
    }
}

void kiln_brr_soften(int16_t *pcm, size_t frames)
{
    convolve(pcm, frames, (int32_t[]){ WEIGHT_BEFORE, WEIGHT_NOW, WEIGHT_AFTER }, 2048, false);
}

void kiln_brr_prepare(int16_t *pcm, size_t frames, bool emphasis, bool rough)
{
    if (emphasis)
        convolve(pcm, frames, (int32_t[]){ -WEIGHT_BEFORE, 2048, -WEIGHT_AFTER }, WEIGHT_NOW,
                 rough);
    for (size_t i = 0; i < frames; i++)
        pcm[i] = (int16_t)(pcm[i] - (pcm[i] >> 3));
}
