/* Seeded noise, so that the same song always gives the same samples. */
#pragma once

#include <stdint.h>

/* A linear congruential generator: use the high bits. */
static inline uint32_t kiln_noise_next(uint32_t *seed)
{
    *seed = *seed * 1664525U + 1013904223U;
    return *seed;
}
