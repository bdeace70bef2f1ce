/* Codings in which a frame is a step from the frames before. */
#include "core/dsp/codecs.h"

#include <glib.h>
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

enum { OKI_FIRST = 8, OKI_LAST = 56, IMA_LAST = G_N_ELEMENTS(steps) - 1, IMA_HEADER = 4 };
enum { SIGN = 8, MAGNITUDE = 7, BRR_BLOCK_FRAMES = 16, BRR_BLOCK_BYTES = 9 };

static int32_t high_first(const uint8_t *data, size_t i)
{
    return i % 2 ? data[i / 2] & 15 : data[i / 2] >> 4;
}

static int32_t low_first(const uint8_t *data, size_t i)
{
    return high_first(data, i ^ 1);
}

static int32_t sign_extend(int32_t value, int32_t bits)
{
    const int32_t sign = 1 << (bits - 1);

    return ((value & (2 * sign - 1)) ^ sign) - sign;
}

static int32_t saturate(int32_t value, int32_t bits)
{
    return CLAMP(value, -(1 << (bits - 1)), (1 << (bits - 1)) - 1);
}

void kiln_decode_dpcm(const uint8_t *data, size_t frames, int16_t *pcm)
{
    int32_t level = 0;

    for (size_t i = 0; i < frames; i++) {
        level = saturate(level + (data[i / 8] >> i % 8 & 1) * 2 - 1, 7);
        pcm[i] = (int16_t)(level * 512);
    }
}

/* The counter starts one step below the middle, and falls when it is level with the sound. */
void kiln_encode_dpcm(const int16_t *pcm, size_t frames, uint8_t *data)
{
    int32_t level = -1;

    for (size_t i = 0; i < frames; i++) {
        const bool rises = pcm[i] >> 9 > level;

        data[i / 8] = (uint8_t)((data[i / 8] & ~(1 << i % 8)) | rises << i % 8);
        level = saturate(level + (rises ? 1 : -1), 7);
    }
}

/* Steps are powers of two, on an 8-bit counter that wraps. */
void kiln_decode_k053260(const uint8_t *data, size_t frames, int16_t *pcm)
{
    int32_t level = 0;

    for (size_t i = 0; i < frames; i++) {
        const int32_t code = low_first(data, i);

        level = sign_extend(level + (code & SIGN ? -(1 << (15 - code)) : 1 << code >> 1), 8);
        pcm[i] = (int16_t)(level * 256);
    }
}

/* (magnitude + 1/2) quarters of a step. */
static int32_t exact_delta(int32_t code, int32_t step)
{
    return (2 * (code & MAGNITUDE) + 1) * step / 8;
}

/* The same as a sum of shifts, each of which rounds down. */
static int32_t shifted_delta(int32_t code, int32_t step)
{
    return step / 8 + (code & 1) * (step / 4) + (code >> 1 & 1) * (step / 2) +
           (code >> 2 & 1) * step;
}

static int32_t with_sign(int32_t code, int32_t delta)
{
    return code & SIGN ? -delta : delta;
}

/* Small codes take one place off the step's index; large ones add at least two. */
static int32_t index_change(int32_t code, bool steeper)
{
    const int32_t excess = (code & MAGNITUDE) - 3;

    return excess <= 0 ? -1 : 2 * excess + (steeper && excess > 1);
}

static void decode_12_bit_adpcm(const uint8_t *data, size_t frames, int16_t *pcm, bool yamaha)
{
    int32_t level = 0, index = OKI_FIRST;

    for (size_t i = 0; i < frames; i++) {
        const int32_t code = high_first(data, i);

        if (yamaha)
            level = sign_extend(level + with_sign(code, exact_delta(code, steps[index])), 12);
        else
            level = saturate(level + with_sign(code, shifted_delta(code, steps[index])), 12);
        index += index_change(code, yamaha);
        index = CLAMP(index, OKI_FIRST, OKI_LAST);
        pcm[i] = (int16_t)(level * 16);
    }
}

void kiln_decode_adpcm_a(const uint8_t *data, size_t frames, int16_t *pcm)
{
    decode_12_bit_adpcm(data, frames, pcm, true);
}

void kiln_decode_vox(const uint8_t *data, size_t frames, int16_t *pcm)
{
    decode_12_bit_adpcm(data, frames, pcm, false);
}

/* A header holds the first frame and the step's index. */
void kiln_decode_ima(const uint8_t *data, size_t frames, int16_t *pcm)
{
    int32_t level = (int16_t)(data[0] | data[1] << 8), index = MIN(data[2], IMA_LAST);

    for (size_t i = 0; i < frames; i++) {
        const int32_t code = low_first(data + IMA_HEADER, i);

        pcm[i] = (int16_t)level;
        level = saturate(level + with_sign(code, shifted_delta(code, steps[index])), 16);
        index += index_change(code, false);
        index = CLAMP(index, 0, IMA_LAST);
    }
}

/* Yamaha's codings scale the step itself. All factors are in 256ths. */
typedef struct {
    int32_t growth[5]; /* for magnitudes up to 3, then for each larger one */
    int32_t leak, max_delta;
} Scaling;

static void decode_scaled(const uint8_t *data, size_t frames, int16_t *pcm, const Scaling *scaling)
{
    int32_t level = 0, step = 127;

    for (size_t i = 0; i < frames; i++) {
        const int32_t code = high_first(data, i), delta = exact_delta(code, step);

        level = saturate(
            level * scaling->leak / 256 + with_sign(code, MIN(delta, scaling->max_delta)), 16);
        step = step * scaling->growth[MAX((code & MAGNITUDE) - 3, 0)] / 256;
        step = CLAMP(step, 127, 24576);
        pcm[i] = (int16_t)level;
    }
}

void kiln_decode_adpcm_b(const uint8_t *data, size_t frames, int16_t *pcm)
{
    decode_scaled(data, frames, pcm, &(Scaling){ { 228, 308, 408, 512, 612 }, 256, INT32_MAX });
}

void kiln_decode_ymz(const uint8_t *data, size_t frames, int16_t *pcm)
{
    decode_scaled(data, frames, pcm, &(Scaling){ { 230, 307, 409, 512, 614 }, 254, INT16_MAX });
}

/* Codes are in two's complement, and 0 steps down. */
void kiln_decode_qsound(const uint8_t *data, size_t frames, int16_t *pcm)
{
    static const int32_t growth[] = { 58, 58, 58, 58, 77, 102, 128, 154, 154 }; /* in 64ths */
    int32_t level = 0, step = 10;

    for (size_t i = 0; i < frames; i++) {
        const int32_t code = sign_extend(high_first(data, i), 4), size = ABS(code);
        const int32_t delta = (2 * size + 1) * step / 2;

        level = saturate(code > 0 ? level + delta : level - delta, 16);
        step = CLAMP(step * growth[size] / 64, 1, 2000);
        pcm[i] = (int16_t)level;
    }
}

/* What one of the four filters expects from the last two 15-bit levels. */
static int32_t brr_prediction(int32_t filter, int32_t last, int32_t before)
{
    static const struct {
        int32_t whole, less_64ths, before_whole, before_16ths;
    } filters[] = { { 0, 0, 0, 0 }, { 1, 4, 0, 0 }, { 2, 6, -1, 1 }, { 2, 13, -1, 3 } };

    return last * filters[filter].whole + (-last * filters[filter].less_64ths >> 6) +
           before * filters[filter].before_whole + (before * filters[filter].before_16ths >> 4);
}

/* A block's first byte has the shift in its high nibble, then the filter, and the end in bit 0. */
void kiln_decode_brr(const uint8_t *data, size_t frames, int16_t *pcm)
{
    int32_t last = 0, before = 0;

    for (size_t i = 0; i < frames; i++) {
        const uint8_t *block = data + i / BRR_BLOCK_FRAMES * BRR_BLOCK_BYTES;
        const int32_t code = sign_extend(high_first(block + 1, i % BRR_BLOCK_FRAMES), 4);
        const int32_t shift = block[0] >> 4;
        const int32_t residue = shift <= 12 ? code * (1 << shift) >> 1 : (code < 0) * -2048;
        const int32_t sum = residue + brr_prediction(block[0] >> 2 & 3, last, before);

        before = last;
        last = sign_extend(saturate(sum, 16), 15);
        pcm[i] = (int16_t)(last * 2);
        if (block[0] & 1 && (i + 1) % BRR_BLOCK_FRAMES == 0)
            break;
    }
}

void kiln_soften_brr(int16_t *pcm, size_t frames)
{
    int32_t before = 0;

    for (size_t i = 0; i < frames; i++) {
        const int32_t sum = 370 * before + 1305 * pcm[i] + 374 * (i + 1 < frames ? pcm[i + 1] : 0);

        before = pcm[i];
        pcm[i] = (int16_t)saturate(sum >> 11, 16);
    }
}
