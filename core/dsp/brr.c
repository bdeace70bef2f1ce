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

/* A level waits for the one before, so the limits, which few blocks reach, are checked afterwards.
 */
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

typedef struct {
    uint8_t block[KILN_BRR_BYTES];
    KilnBrr after;
    int32_t error;
} Attempt;

static inline int32_t round_roughly(int32_t level, KilnBrr state, int32_t filter, int32_t shift)
{
    const int32_t rest = kiln_saturate(level - (state.last * weights[filter][0] >> 5) +
                                           (state.before * -weights[filter][1] >> 5),
                                       16);
    const int32_t code = (rest >> shift) + (shift > 0 ? rest >> shift / 2 & 1 : 0);

    return filter == 0 && shift == MAX_SHIFT ? MAX(code, -7) : code;
}

/* Keeps the coding of a block with this filter and shift if it is as good as the best so far. */
static inline void attempt(Attempt *best, KilnBrr state, const int16_t *pcm, int32_t filter,
                           int32_t shift, bool rough)
{
    const uint8_t header = (uint8_t)(shift << 4 | filter << 2);
    int32_t codes[KILN_BRR_FRAMES], error = 0;

    for (size_t i = 0; i < KILN_BRR_FRAMES; i++) {
        const int32_t expected = predict(filter, state);

        codes[i] = kiln_saturate(rough ? round_roughly(pcm[i], state, filter, shift)
                                       : (pcm[i] - 2 * expected + (1 << shift >> 1)) >> shift,
                                 4);
        state = advance(state, expected + (codes[i] * (1 << shift) >> 1));
        error += ABS(pcm[i] - 2 * state.last);
        if (error > best->error)
            return;
    }
    *best = (Attempt){ { header }, state, error };
    for (size_t i = 0; i < KILN_BRR_FRAMES; i++)
        kiln_set_nibble(best->block + 1, i, codes[i]);
}

/* The least shift whose codes span what the filter leaves of a block. */
static int32_t shift_needed(KilnBrr state, const int16_t *pcm, int32_t filter)
{
    int32_t peak = 0, shift = 0;

    for (size_t i = 0; i < KILN_BRR_FRAMES; i++) {
        peak = MAX(peak, ABS(pcm[i] - 2 * predict(filter, state)));
        state = (KilnBrr){ pcm[i] >> 1, state.last };
    }
    while (shift < MAX_SHIFT && peak > 7 << shift)
        shift++;
    return shift;
}

void kiln_brr_encode(const int16_t *pcm, size_t frames, uint8_t *data, KilnBrrStyle style)
{
    KilnBrr state = { 0 };

    for (size_t at = 0; at < frames; at += KILN_BRR_FRAMES, data += KILN_BRR_BYTES) {
        /* The chip starts with whatever levels the last sample left, so the first block uses none.
         */
        const bool last = at + KILN_BRR_FRAMES >= frames;
        const int32_t filters = at == 0 ? 1 : style.simple || (last && style.rejoins) ? 2 : FILTERS;
        int16_t block[KILN_BRR_FRAMES] = { 0 };
        Attempt best = { .error = INT32_MAX };

        memcpy(block, pcm + at, MIN(frames - at, (size_t)KILN_BRR_FRAMES) * sizeof *pcm);
        for (int32_t filter = filters - 1; filter >= 0; filter--) {
            const int32_t shift = shift_needed(state, block, filter);

            for (int32_t tried = MIN(shift + 1, MAX_SHIFT); tried >= MAX(shift - 2, 0); tried--)
                attempt(&best, state, block, filter, tried, style.rough);
        }
        best.block[0] |= last ? KILN_BRR_END : 0;
        memcpy(data, best.block, KILN_BRR_BYTES);
        state = best.after;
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
