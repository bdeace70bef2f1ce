/* Codings in which each frame stands alone. */
#include "core/dsp/codecs.h"

#include "core/dsp/bits.h"

void kiln_decode_1_bit(const uint8_t *data, size_t frames, int16_t *pcm)
{
    for (size_t i = 0; i < frames; i++)
        pcm[i] = data[i / 8] >> i % 8 & 1 ? INT16_MAX : -INT16_MAX;
}

void kiln_encode_1_bit(const int16_t *pcm, size_t frames, uint8_t *data)
{
    for (size_t i = 0; i < frames; i++)
        kiln_set_bit(data, i, pcm[i] > 0);
}

void kiln_decode_4_bit(const uint8_t *data, size_t frames, int16_t *pcm)
{
    for (size_t i = 0; i < frames; i++)
        pcm[i] = (int16_t)(kiln_nibble(data, i) * 0x1111 + INT16_MIN);
}

void kiln_encode_4_bit(const int16_t *pcm, size_t frames, uint8_t *data)
{
    for (size_t i = 0; i < frames; i++)
        kiln_set_nibble(data, i, (pcm[i] - INT16_MIN + 0x1111 / 2) / 0x1111);
}

void kiln_decode_8_bit(const uint8_t *data, size_t frames, int16_t *pcm)
{
    for (size_t i = 0; i < frames; i++)
        pcm[i] = (int16_t)(data[i] << 8);
}

void kiln_encode_8_bit(const int16_t *pcm, size_t frames, uint8_t *data)
{
    for (size_t i = 0; i < frames; i++)
        data[i] = (uint8_t)(pcm[i] >> 8);
}

/* Two frames in three bytes; the middle one has the low nibbles, the first frame's on top. */
void kiln_decode_12_bit(const uint8_t *data, size_t frames, int16_t *pcm)
{
    for (size_t i = 0; i < frames; i++) {
        const uint8_t *pair = data + i / 2 * 3;

        pcm[i] = (int16_t)(pair[i % 2 * 2] << 8 | (pair[1] << i % 2 * 4 & 0xF0));
    }
}

void kiln_encode_12_bit(const int16_t *pcm, size_t frames, uint8_t *data)
{
    for (size_t i = 0; i < frames; i++) {
        uint8_t *pair = data + i / 2 * 3;

        pair[i % 2 * 2] = (uint8_t)(pcm[i] >> 8);
        kiln_set_nibble(pair + 1, i % 2, pcm[i] >> 4);
    }
}

void kiln_decode_16_bit(const uint8_t *data, size_t frames, int16_t *pcm)
{
    for (size_t i = 0; i < frames; i++)
        pcm[i] = (int16_t)(data[2 * i] | data[2 * i + 1] << 8);
}

void kiln_encode_16_bit(const int16_t *pcm, size_t frames, uint8_t *data)
{
    for (size_t i = 0; i < frames; i++) {
        data[2 * i] = (uint8_t)pcm[i];
        data[2 * i + 1] = (uint8_t)(pcm[i] >> 8);
    }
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

void kiln_encode_mu_law(const int16_t *pcm, size_t frames, uint8_t *data)
{
    for (size_t i = 0; i < frames; i++) {
        const int32_t level = CLAMP(ABS(pcm[i]), 128, INT16_MAX);
        int32_t exponent = 0;

        while (level >= 256 << exponent)
            exponent++;
        data[i] =
            (uint8_t) ~((pcm[i] < 0 ? 0x80 : 0) | exponent << 4 | (level >> (3 + exponent) & 15));
    }
}

/* A sign and a magnitude whose step is 32 from the first of these codes, and doubles at each next.
 */
static const int32_t c219_knees[] = { 0, 16, 24, 48, 100 };

static int32_t c219_level(int32_t code)
{
    int32_t level = 32 * code;

    for (size_t knee = 1; knee < G_N_ELEMENTS(c219_knees); knee++)
        level += MAX(code - c219_knees[knee], 0) * (16 << knee);
    return level;
}

void kiln_decode_c219(const uint8_t *data, size_t frames, int16_t *pcm)
{
    for (size_t i = 0; i < frames; i++)
        pcm[i] = (int16_t)((data[i] & 0x80 ? -1 : 1) * c219_level(data[i] & 0x7F));
}

/* Rounds to the nearest level, within the stretch between two knees. */
void kiln_encode_c219(const int16_t *pcm, size_t frames, uint8_t *data)
{
    int32_t levels[G_N_ELEMENTS(c219_knees)];

    for (size_t knee = 0; knee < G_N_ELEMENTS(levels); knee++)
        levels[knee] = c219_level(c219_knees[knee]);
    for (size_t i = 0; i < frames; i++) {
        const int32_t level = ABS(pcm[i]);
        size_t knee = 0;

        for (size_t next = 1; next < G_N_ELEMENTS(levels); next++)
            knee += level >= levels[next];

        const int32_t code =
            c219_knees[knee] + ((level - levels[knee] + (16 << knee)) >> (5 + knee));

        data[i] = (uint8_t)(MIN(code, 0x7F) | (pcm[i] < 0 ? 0x80 : 0));
    }
}
