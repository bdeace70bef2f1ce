/* The spectrum of a stretch of sound. */
#pragma once

#include <stddef.h>

/*
 * Fills `levels` with the amplitudes of `count` / 2 bands, from 0 up to half the rate, in which a
 * full-scale sine measures 1. `count` is even.
 */
void kiln_spectrum(const float *frames, size_t count, float *levels);
