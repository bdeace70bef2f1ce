/* Numbers of a given width. */
#pragma once

#include <glib.h>
#include <stdint.h>

/* The low `bits` of a value, as a number in two's complement. */
static inline int32_t kiln_sign_extend(int32_t value, int32_t bits)
{
    const int32_t sign = 1 << (bits - 1);

    return ((value & (2 * sign - 1)) ^ sign) - sign;
}

static inline int32_t kiln_saturate(int32_t value, int32_t bits)
{
    return CLAMP(value, -(1 << (bits - 1)), (1 << (bits - 1)) - 1);
}

/* Two registers, the low byte first. */
static inline uint16_t kiln_word_at(const uint8_t *low)
{
    return (uint16_t)(low[1] << 8 | low[0]);
}

/* Nibbles are counted with each byte's high one first; `index ^ 1` counts the other way. */
static inline int32_t kiln_nibble(const uint8_t *data, size_t index)
{
    return index % 2 ? data[index / 2] & 15 : data[index / 2] >> 4;
}

static inline void kiln_set_nibble(uint8_t *data, size_t index, int32_t value)
{
    const int32_t shift = index % 2 ? 0 : 4;

    data[index / 2] = (uint8_t)((data[index / 2] & ~(15 << shift)) | (value & 15) << shift);
}

static inline void kiln_set_bit(uint8_t *data, size_t index, int32_t on)
{
    data[index / 8] = (uint8_t)((data[index / 8] & ~(1 << index % 8)) | on << index % 8);
}
