/* SID3's special waves: sines, saws and triangles, cut up, cubed and clipped. */
#pragma once

#include "core/chip/sid3/registers.h"

#include <stdint.h>

enum { KILN_SID3_SPECIAL_BITS = 11 };

/* Unsigned 16-bit levels. The first call computes them all. */
const uint16_t *kiln_sid3_special_wave(uint32_t number);
