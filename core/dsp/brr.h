/*
 * BRR, the SNES's coding: blocks of 16 frames in 9 bytes. The first has the shift in its high
 * nibble, then the filter, then the flags.
 */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { KILN_BRR_FRAMES = 16, KILN_BRR_BYTES = 9, KILN_BRR_END = 1, KILN_BRR_LOOP = 2 };

/* The last two levels, in 15 bits. */
typedef struct {
    int32_t last, before;
} KilnBrr;

void kiln_brr_decode_block(KilnBrr *state, const uint8_t *block, float levels[KILN_BRR_FRAMES]);

/* A block that has been decoded ahead of time, which serves a decoder that has the same state. */
typedef struct {
    int16_t levels[KILN_BRR_FRAMES];
    int16_t last, before;
} KilnBrrBlock;

/* Decodes a block as kiln_brr_decode_block() does, and keeps the result. */
void kiln_brr_learn_block(KilnBrr *state, const uint8_t *block, KilnBrrBlock *known);
/* Gives the same as kiln_brr_decode_block(), for the block that was learnt. */
void kiln_brr_recall_block(KilnBrr *state, const uint8_t *block, const KilnBrrBlock *known,
                           float levels[KILN_BRR_FRAMES]);

typedef struct {
    bool simple; /* leaves out the two filters that look two frames back */
    /*
     * Rounds as Furnace does, which leaves about 5 dB more noise. In a short loop that noise is
     * part of the tone, so songs count on it.
     */
    bool rough;
    bool rejoins; /* the last block is a loop's first again, and is coded as if `simple` */
} KilnBrrStyle;

/* Flags the last block as the end. */
void kiln_brr_encode(const int16_t *pcm, size_t frames, uint8_t *data, KilnBrrStyle style);

/* The SNES's interpolation at rest, which takes back the emphasis of a BRR sample. */
void kiln_brr_soften(int16_t *pcm, size_t frames);
/* Before encoding: leaves the chip's filters an eighth of headroom, and adds the emphasis. */
void kiln_brr_prepare(int16_t *pcm, size_t frames, bool emphasis, bool rough);
