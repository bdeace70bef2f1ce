/* A sound's spectrum, in bands of equal musical width. */
#pragma once

#include <stdint.h>

/*
 * Gives each band its strongest part, in decibels where a full-scale sine is 0. `count` is even,
 * and the outer edges `low` and `high` are shares of the sample rate. It allocates.
 */
void kiln_spectrum_bands(const float *levels, uint32_t count, double low, double high, float *bands,
                         uint32_t band_count);
