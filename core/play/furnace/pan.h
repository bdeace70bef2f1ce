/* What Furnace's panning effects mean, for playing a song and for converting one. */
#pragma once

#include <glib.h>
#include <stdint.h>

/* Applies 08xy, 80xx, 81xx or 82xx to the levels of the two sides. */
static inline void kiln_pan_by_effect(uint32_t code, int32_t value, uint8_t *left, uint8_t *right)
{
    enum { BY_DIGITS = 0x08, POSITION = 0x80, LEFT, RIGHT };

    if (code != RIGHT)
        *left = (uint8_t)(code == BY_DIGITS  ? 17 * (value >> 4)
                          : code == POSITION ? MIN(510 - 2 * value, 255)
                                             : value);
    if (code != LEFT)
        *right = (uint8_t)(code == BY_DIGITS  ? 17 * (value & 15)
                           : code == POSITION ? MIN(2 * value, 255)
                                              : value);
}
