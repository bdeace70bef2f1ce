/* Codings in which each frame stands alone. */
#include "core/dsp/codecs.h"

#include <glib.h>

void kiln_decode_1_bit(const uint8_t *data, size_t frames, int16_t *pcm)
{
    for (size_t i = 0; i < frames; i++)
        pcm[i] = data[i / 8] >> i % 8 & 1 ? INT16_MAX : -INT16_MAX;
}

void kiln_decode_4_bit(const uint8_t *data, size_t frames, int16_t *pcm)
{
    for (size_t i = 0; i < frames; i++)
        pcm[i] = (int16_t)((i % 2 ? data[i / 2] & 15 : data[i / 2] >> 4) * 0x1111 + INT16_MIN);
}

void kiln_decode_8_bit(const uint8_t *data, size_t frames, int16_t *pcm)
{
    for (size_t i = 0; i < frames; i++)
        pcm[i] = (int16_t)(data[i] << 8);
}

/* Two frames in three bytes; the middle one has the low nibbles, the first frame's on top. */
void kiln_decode_12_bit(const uint8_t *data, size_t frames, int16_t *pcm)
{
    for (size_t i = 0; i < frames; i++) {
        const uint8_t *pair = data + i / 2 * 3;

        pcm[i] = (int16_t)(pair[i % 2 * 2] << 8 | (pair[1] << i % 2 * 4 & 0xF0));
    }
}

void kiln_decode_16_bit(const uint8_t *data, size_t frames, int16_t *pcm)
{
    for (size_t i = 0; i < frames; i++)
        pcm[i] = (int16_t)(data[2 * i] | data[2 * i + 1] << 8);
}

/* An inverted sign, 3-bit exponent and 4-bit mantissa. Unlike G.711, no bias is taken off. */
void kiln_decode_mu_law(const uint8_t *data, size_t frames, int16_t *pcm)
{
    for (size_t i = 0; i < frames; i++) {
        const uint8_t code = (uint8_t)~data[i];
        const int32_t level = (16 + (code & 15)) << (3 + (code >> 4 & 7));

        pcm[i] = (int16_t)(code & 0x80 ? -level : level);
    }
}

/* A sign and a magnitude whose step, 32 at first, doubles at each of these codes. */
void kiln_decode_c219(const uint8_t *data, size_t frames, int16_t *pcm)
{
    static const int32_t knees[] = { 16, 24, 48, 100 };

    for (size_t i = 0; i < frames; i++) {
        const int32_t code = data[i] & 0x7F;
        int32_t level = 32 * code;

        for (size_t knee = 0; knee < G_N_ELEMENTS(knees); knee++)
            level += MAX(code - knees[knee], 0) * (32 << knee);
        pcm[i] = (int16_t)(data[i] & 0x80 ? -level : level);
    }
}
