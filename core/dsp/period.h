/* Finding the period of a sound, for a tuner, and its phase, for a scope that stands still. */
#pragma once

#include <stdint.h>

/* In levels, and up to half their count; 0 if the sound is too quiet or has no clear pitch. */
double kiln_find_period(const float *levels, uint32_t count);
/*
 * Where a view of `width` levels should begin, so that each view of a steady wave has the same
 * rising edge in its middle. `width` is at most `count`.
 */
uint32_t kiln_find_view(const float *levels, uint32_t count, uint32_t width);
