/*
 * Carries on where the first `known` frames of coded data end, with the codes that lead to silence,
 * up to `frames`. That takes much less than coding all of it again.
 */
#pragma once

#include <stddef.h>
#include <stdint.h>

typedef void KilnPadder(uint8_t *data, size_t known, size_t frames);

KilnPadder kiln_pad_adpcm_a, kiln_pad_adpcm_b;
