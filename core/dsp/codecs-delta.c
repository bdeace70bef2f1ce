/* Codings in which a frame is a step from the frame before. */
#include "core/dsp/adpcm-runs.h"
#include "core/dsp/bits.h"
#include "core/dsp/codecs.h"
#include "core/dsp/vector.h"

#include <stdbool.h>

/* The step sizes of IMA ADPCM. The 49 of OKI's and of Yamaha's ADPCM-A are a run of them. */
static const uint16_t steps[] = {
    7,     8,     9,     10,    11,    12,    13,    14,    16,    17,    19,    21,    23,
    25,    28,    31,    34,    37,    41,    45,    50,    55,    60,    66,    73,    80,
    88,    97,    107,   118,   130,   143,   157,   173,   190,   209,   230,   253,   279,
    307,   337,   371,   408,   449,   494,   544,   598,   658,   724,   796,   876,   963,
    1060,  1166,  1282,  1411,  1552,  1707,  1878,  2066,  2272,  2499,  2749,  3024,  3327,
    3660,  4026,  4428,  4871,  5358,  5894,  6484,  7132,  7845,  8630,  9493,  10442, 11487,
    12635, 13899, 15289, 16818, 18500, 20350, 22385, 24623, 27086, 29794, 32767,
};

enum { OKI_FIRST = 8, OKI_LAST = 48, IMA_LAST = G_N_ELEMENTS(steps) - 1, IMA_HEADER = 4 };
enum { SIGN = 8, MAGNITUDE = 7, YAMAHA_FIRST = 127, YAMAHA_LAST = 24576, QSOUND_FIRST = 10 };

void kiln_decode_dpcm(const uint8_t *data, size_t frames, int16_t *pcm)
{
    int32_t level = 0;

    for (size_t i = 0; i < frames; i++) {
        level = kiln_saturate(level + (data[i / 8] >> i % 8 & 1) * 2 - 1, 7);
        pcm[i] = (int16_t)(level * 512);
    }
}

/* The counter starts one step below the middle, and falls when it is level with the sound. */
void kiln_encode_dpcm(const int16_t *pcm, size_t frames, uint8_t *data)
{
    int32_t level = -1;

    for (size_t i = 0; i < frames; i++) {
        const bool rises = pcm[i] >> 9 > level;

        kiln_set_bit(data, i, rises);
        level = kiln_saturate(level + (rises ? 1 : -1), 7);
    }
}

/* (magnitude + 1/2) quarters of a step. */
static int32_t exact_delta(int32_t code, int32_t step)
{
    return (2 * (code & MAGNITUDE) + 1) * step >> 3;
}

/* The same as a sum of shifts, each of which rounds down. */
static int32_t shifted_delta(int32_t code, int32_t step)
{
    return (step >> 3) + (code & 1) * (step >> 2) + (code >> 1 & 1) * (step >> 1) +
           (code >> 2 & 1) * step;
}

/* Codes are as good as random, so nothing here branches on them. */
static int32_t with_sign(int32_t code, int32_t delta)
{
    const int32_t sign = -(code / SIGN & 1);

    return (delta ^ sign) - sign;
}

/* Small codes take one place off the step's index; large ones add at least two. */
static int32_t index_change(int32_t code, bool steeper)
{
    static const int16_t changes[2][MAGNITUDE + 1] = { { -1, -1, -1, -1, 2, 4, 6, 8 },
                                                       { -1, -1, -1, -1, 2, 5, 7, 9 } };

    return changes[steeper][code & MAGNITUDE];
}

/* Its 12-bit counter wraps. */
inline int32_t kiln_adpcm_a_step(KilnAdpcm *state, int32_t code)
{
    const int32_t delta = with_sign(code, exact_delta(code, steps[OKI_FIRST + state->step]));

    state->step = CLAMP(state->step + index_change(code, true), 0, OKI_LAST);
    return state->level = (int16_t)(state->level + 16 * delta);
}

inline int32_t kiln_vox_step(KilnAdpcm *state, int32_t code)
{
    const int32_t delta = with_sign(code, shifted_delta(code, steps[OKI_FIRST + state->step]));

    state->step = CLAMP(state->step + index_change(code, false), 0, OKI_LAST);
    return state->level = 16 * kiln_saturate((state->level >> 4) + delta, 12);
}

int32_t kiln_ima_step(KilnAdpcm *state, int32_t code)
{
    const int32_t delta = with_sign(code, shifted_delta(code, steps[state->step]));

    state->step = CLAMP(state->step + index_change(code, false), 0, IMA_LAST);
    return state->level = kiln_saturate(state->level + delta, 16);
}

/* Yamaha's later codings scale the step itself. All factors are in 256ths. */
typedef struct {
    int32_t growth[MAGNITUDE + 1];
    int32_t max_delta;
} Scaling;

static inline int32_t scaled_step(KilnAdpcm *state, int32_t code, const Scaling *scaling)
{
    const int32_t step = YAMAHA_FIRST + state->step;
    const int32_t delta = with_sign(code, MIN(exact_delta(code, step), scaling->max_delta));
    const int32_t next = step * scaling->growth[code & MAGNITUDE] >> 8;

    state->step = CLAMP(next, YAMAHA_FIRST, YAMAHA_LAST) - YAMAHA_FIRST;
    return state->level = kiln_saturate(state->level + delta, 16);
}

inline int32_t kiln_adpcm_b_step(KilnAdpcm *state, int32_t code)
{
    static const Scaling scaling = { { 228, 228, 228, 228, 308, 408, 512, 612 }, INT32_MAX };

    return scaled_step(state, code, &scaling);
}

inline int32_t kiln_ymz_step(KilnAdpcm *state, int32_t code)
{
    static const Scaling scaling = { { 230, 230, 230, 230, 307, 409, 512, 614 }, INT16_MAX };

    return scaled_step(state, code, &scaling);
}

/* Codes are in two's complement, and 0 steps down. */
int32_t kiln_qsound_step(KilnAdpcm *state, int32_t code)
{
    static const int32_t growth[] = { 58, 58, 58, 58, 77, 102, 128, 154, 154 }; /* in 64ths */
    const int32_t value = kiln_sign_extend(code, 4), step = QSOUND_FIRST + state->step;
    const int32_t delta = (2 * ABS(value) + 1) * step / 2;

    state->step = CLAMP(step * growth[ABS(value)] / 64, 1, 2000) - QSOUND_FIRST;
    return state->level = kiln_saturate(state->level + (value > 0 ? delta : -delta), 16);
}

/* Steps are powers of two, on an 8-bit counter that wraps. */
int32_t kiln_k053260_step(KilnAdpcm *state, int32_t code)
{
    const int32_t delta = code & SIGN ? -(1 << (15 - code)) : 1 << code >> 1;

    return state->level = kiln_sign_extend(state->level + 256 * delta, 16);
}

/* A chooser gives the code that takes a decoder nearest to a level. */
typedef int32_t Chooser(const KilnAdpcm *state, int32_t level);

static int32_t quantise(int32_t difference, int32_t step)
{
    const uint32_t quarters = 4 * (uint32_t)ABS(difference) / (uint32_t)step;

    return (int32_t)MIN(quarters, (uint32_t)MAGNITUDE) | (difference >> 31 & SIGN);
}

static int32_t choose_vox(const KilnAdpcm *state, int32_t level)
{
    return quantise(((level + 8) >> 4) - (state->level >> 4), steps[OKI_FIRST + state->step]);
}

/* A step that would wrap gives way to a smaller one, or to the smallest in the other direction. */
static inline int32_t choose_adpcm_a(const KilnAdpcm *state, int32_t level)
{
    int32_t code = choose_vox(state, level);
    const int32_t reached =
        state->level + 16 * with_sign(code, exact_delta(code, steps[OKI_FIRST + state->step]));

    if (G_UNLIKELY(reached != (int16_t)reached))
        code = code & MAGNITUDE ? code - 1 : code ^ SIGN;
    return code;
}

static int32_t choose_ima(const KilnAdpcm *state, int32_t level)
{
    return quantise(level - state->level, steps[state->step]);
}

static int32_t choose_yamaha(const KilnAdpcm *state, int32_t level)
{
    return quantise(level - state->level, YAMAHA_FIRST + state->step);
}

static int32_t choose_qsound(const KilnAdpcm *state, int32_t level)
{
    return kiln_saturate((level - state->level) / (QSOUND_FIRST + state->step), 4) & 15;
}

static int32_t choose_k053260(const KilnAdpcm *state, int32_t level)
{
    int32_t best = 0, least = INT32_MAX;

    for (int32_t code = 0; code < 16; code++) {
        KilnAdpcm trial = *state;
        const int32_t error = kiln_k053260_step(&trial, code) - level;

        if (ABS(error) < least) {
            least = ABS(error);
            best = code;
        }
    }
    return best;
}

enum { HIGH_FIRST, LOW_FIRST };

#define CODING(name, step, choose, order)                                                          \
    void kiln_decode_##name(const uint8_t *data, size_t frames, int16_t *pcm)                      \
    {                                                                                              \
        KilnAdpcm state = { 0 };                                                                   \
                                                                                                   \
        for (size_t i = 0; i < frames; i++)                                                        \
            pcm[i] = (int16_t)step(&state, kiln_nibble(data, i ^ (order)));                        \
    }                                                                                              \
                                                                                                   \
    void kiln_encode_##name(const int16_t *pcm, size_t frames, uint8_t *data)                      \
    {                                                                                              \
        KilnAdpcm state = { 0 };                                                                   \
                                                                                                   \
        for (size_t i = 0; i < frames; i++) {                                                      \
            const int32_t code = choose(&state, pcm[i]);                                           \
                                                                                                   \
            kiln_set_nibble(data, i ^ (order), code);                                              \
            step(&state, code);                                                                    \
        }                                                                                          \
    }

CODING(adpcm_a, kiln_adpcm_a_step, choose_adpcm_a, HIGH_FIRST)
CODING(adpcm_b, kiln_adpcm_b_step, choose_yamaha, HIGH_FIRST)
CODING(ymz, kiln_ymz_step, choose_yamaha, HIGH_FIRST)
CODING(vox, kiln_vox_step, choose_vox, HIGH_FIRST)
CODING(qsound, kiln_qsound_step, choose_qsound, HIGH_FIRST)
CODING(k053260, kiln_k053260_step, choose_k053260, LOW_FIRST)

enum { ABREAST = 3 };

/* Finds the longest runs. With too few, the first is there more than once. False if all are done.
 */
static bool choose_runs(KilnAdpcmRun *runs, size_t count, KilnAdpcmRun *chosen[ABREAST])
{
    memset(chosen, 0, ABREAST * sizeof(KilnAdpcmRun *));
    for (size_t i = 0; i < count; i++) {
        KilnAdpcmRun *run = runs[i].size > 0 ? &runs[i] : NULL;

        for (size_t rank = 0; run && rank < ABREAST; rank++) {
            KilnAdpcmRun *other = chosen[rank];

            if (!other || run->size > other->size) {
                chosen[rank] = run;
                run = other;
            }
        }
    }
    for (size_t rank = 1; rank < ABREAST; rank++)
        chosen[rank] = chosen[rank] ? chosen[rank] : chosen[0];
    return chosen[0];
}

KILN_VECTOR_INLINE void encode_runs(KilnAdpcmRun *runs, size_t count, KilnAdpcmStep *step,
                                    Chooser *choose)
{
    for (KilnAdpcmRun *chosen[ABREAST]; choose_runs(runs, count, chosen);) {
        const KilnAdpcmRun now[ABREAST] = { *chosen[0], *chosen[1], *chosen[2] };
        const size_t size = MIN(now[1].size, now[2].size);
        KilnAdpcm states[ABREAST] = { now[0].state, now[1].state, now[2].state };

        for (size_t at = 0; at < size; at++) {
            int32_t bytes[ABREAST] = { 0 };

#pragma GCC unroll 6
            for (size_t turn = 0; turn < 2 * (size_t)ABREAST; turn++) {
                const size_t i = turn % ABREAST;
                const int32_t code = choose(&states[i], now[i].pcm[2 * at + turn / ABREAST]);

                step(&states[i], code);
                bytes[i] = bytes[i] << 4 | code;
                if (turn >= ABREAST)
                    now[i].data[at] = (uint8_t)bytes[i];
            }
        }
#pragma GCC unroll 3
        for (size_t i = 0; i < ABREAST; i++)
            *chosen[i] = (KilnAdpcmRun){ states[i], now[i].pcm + 2 * size, now[i].data + size,
                                         now[i].size - size };
    }
}

static void encode_a_runs(KilnAdpcmRun *runs, size_t count)
{
    encode_runs(runs, count, kiln_adpcm_a_step, choose_adpcm_a);
}

static void encode_b_runs(KilnAdpcmRun *runs, size_t count)
{
    encode_runs(runs, count, kiln_adpcm_b_step, choose_yamaha);
}

const KilnAdpcmCoding kiln_adpcm_a = { encode_a_runs, kiln_adpcm_a_step, OKI_LAST };
const KilnAdpcmCoding kiln_adpcm_b = { encode_b_runs, kiln_adpcm_b_step,
                                       YAMAHA_LAST - YAMAHA_FIRST };

/* The same codes keep steps in their order, so where the least and the greatest meet, all do. */
KilnAdpcm kiln_adpcm_state_after(const KilnAdpcmCoding *coding, const uint8_t *data,
                                 const int16_t *pcm, size_t frames)
{
    for (size_t back = 512;; back *= 8) {
        const size_t first = frames - MIN(back, frames);
        KilnAdpcm least = { 0 }, greatest = { 0, first ? coding->top_step : 0 };

        for (size_t i = first; i < frames; i++) {
            const bool met = least.step == greatest.step;

            coding->step(&least, kiln_nibble(data, i));
            if (met)
                greatest = least;
            else
                coding->step(&greatest, kiln_nibble(data, i));
        }
        if (least.step == greatest.step)
            return (KilnAdpcm){ frames ? pcm[frames - 1] : 0, least.step };
    }
}

/* A header holds the first frame and the step's index, so each code leads to the frame after. */
void kiln_decode_ima(const uint8_t *data, size_t frames, int16_t *pcm)
{
    KilnAdpcm state = { (int16_t)(data[0] | data[1] << 8), MIN(data[2], IMA_LAST) };

    for (size_t i = 0; i < frames; i++) {
        pcm[i] = (int16_t)state.level;
        kiln_ima_step(&state, kiln_nibble(data + IMA_HEADER, i ^ LOW_FIRST));
    }
}

void kiln_encode_ima(const int16_t *pcm, size_t frames, uint8_t *data)
{
    KilnAdpcm state = { frames > 0 ? pcm[0] : 0, 0 };

    kiln_encode_16_bit((int16_t[]){ (int16_t)state.level, 0 }, 2, data);
    for (size_t i = 0; i < frames; i++) {
        const int32_t code = choose_ima(&state, pcm[MIN(i + 1, frames - 1)]);

        kiln_set_nibble(data + IMA_HEADER, i ^ LOW_FIRST, code);
        kiln_ima_step(&state, code);
    }
}
