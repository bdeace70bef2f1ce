/* A sample's frames with summaries of them, so that any stretch is measured in a few steps. */
#pragma once

#include "core/song/assets.h"

typedef struct {
    int16_t low, high;
} KilnPeak;

enum { KILN_PEAK_LEVELS = 6 };

/* A value. */
typedef struct {
    const int16_t *frames;
    const KilnPeak *levels[KILN_PEAK_LEVELS]; /* each sums up 16 entries of the one before */

    uint32_t count;
} KilnPeaks;

/* Takes as long as decoding the sample does. */
const KilnPeaks *kiln_peaks_new(const KilnSample *sample);
/* Of the frames from `from` up to but not including `to`. `low` exceeds `high` if there are none.
 */
KilnPeak kiln_peaks_between(const KilnPeaks *peaks, uint32_t from, uint32_t to);
/* The nearest frame at which the sound rises through zero, or `frame` if none is within reach. */
uint32_t kiln_peaks_zero_crossing(const KilnPeaks *peaks, uint32_t frame, uint32_t reach);
