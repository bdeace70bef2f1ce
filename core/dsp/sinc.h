/* The low-pass filter behind step synthesis and resampling. */
#pragma once

#include <stddef.h>

/*
 * Fills `phases` rows of `taps` weights. Row p is a windowed sinc whose centre lies p / phases
 * after tap taps / 2 - 1. `cutoff` is in cycles per tap. Each row sums to one, so that no error
 * can pile up as an offset.
 */
void kiln_sinc_table(float *table, size_t phases, size_t taps, double cutoff);
