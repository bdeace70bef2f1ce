/*
 * Two one-pole filters in a row, for both sides. They take four frames at a time: a pole's output
 * is a weighted sum of its last four inputs and of its output four frames ago. Every frame is
 * computed in the same way wherever it lies in a block.
 */
#pragma once

#include <stdint.h>

typedef struct {
    /* The last four frames of each pole's input, of its sums of two, and of its output. */
    float past[2][3][8];
} KilnPoles;

typedef struct {
    float kept[2]; /* the share of its last output that each pole adds to its input */
    float gain;
} KilnPoleSettings;

/* Gives left and right pairs. It reads the sides up to the next multiple of four frames. */
void kiln_poles_run(KilnPoles *poles, KilnPoleSettings settings, const float *left,
                    const float *right, float *frames, uint32_t count);
