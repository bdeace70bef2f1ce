/* Making any sample one that Funktracker can hold. */
#pragma once

#include "core/song/assets.h"

/* A 16-bit sample of these frames, which loops from `loop_start` unless that is -1. */
KilnSample *kiln_fnk_sample_new(const int16_t *frames, uint32_t count, int32_t loop_start);
/* The same sound and loop in 8 or 16 bits. */
const KilnSample *kiln_fnk_sample_in_depth(const KilnSample *sample, uint8_t depth);
/*
 * A 16-bit sample with `ratio` times as many frames a second, and with its loop written out as a
 * forward one that runs to the end. A ratio within KILN_FNK_IN_TUNE of 1 leaves the frames alone.
 * Fails if it would be too long.
 */
const KilnSample *kiln_fnk_sample_fit(const KilnSample *sample, double ratio, GError **error);

#define KILN_FNK_IN_TUNE 0.003 /* about five cents */
