/*
 * The engine of the sample chips: a voice that steps through a reader's frames.
 *
 * Most chips work out one sample of every voice on each clock, and hold the sum until the next.
 * Their voices are mixed a piece at a time. In the others each voice has a timer of its own, and
 * gives the output a step for each frame.
 */
#pragma once

#include "core/chip/sample/reader.h"
#include "core/dsp/mixer.h"
#include "core/dsp/vector.h"

enum {
    KILN_PCM_ONE = 1 << 16,
    KILN_PCM_MAX_STEP = 256 * KILN_PCM_ONE,
    KILN_PCM_HISTORY = 8,
    KILN_PCM_PIECE = 256,
    /* Vector code may run past the end of a piece. */
    KILN_PCM_ROOM = KILN_PCM_PIECE + 2 * KILN_LANES,
};

typedef enum {
    KILN_PCM_HELD,
    KILN_PCM_LINEAR,
    KILN_PCM_CUBIC,
    KILN_PCM_SINC,
    KILN_PCM_GAUSSIAN,
    KILN_PCM_TIMED
} KilnPcmMode;

typedef struct {
    KilnReader reader;
    float history[KILN_PCM_HISTORY]; /* the frames last read, the latest last */
    float left, right;               /* gains */

    /* Mixed voices, in 1/KILN_PCM_ONE frames: a clock's worth, and what is yet to be read. */
    uint32_t step, fraction;

    /* Timed voices, in clocks: a frame's length, and the time of the next one. */
    uint32_t period, next;
    KilnLevel level;
} KilnPcmVoice;

typedef struct {
    float left[KILN_PCM_ROOM], right[KILN_PCM_ROOM];
} KilnPcmSums;

/* Makes the tables that all voices share. Call it off the audio thread first. */
void kiln_pcm_prepare(void);
void kiln_pcm_start(KilnPcmVoice *voice, KilnReader reader);

/* Gives up to a piece of levels, in KILN_PCM_ROOM. Returns how many came before its end. */
uint32_t kiln_pcm_render(KilnPcmVoice *voice, KilnRom rom, KilnPcmMode mode, float *levels,
                         uint32_t count);
/* Moves on by any number of clocks at no cost, as the reader skips. */
void kiln_pcm_skip(KilnPcmVoice *voice, uint32_t count);

void kiln_pcm_clear(KilnPcmSums *sums, uint32_t count);
void kiln_pcm_add(KilnPcmSums *sums, const float *levels, float left, float right, uint32_t count);
void kiln_pcm_multiply(float *levels, const float *gains, uint32_t count);
/* Renders a voice and adds it by its gains. With no sums, it only moves on. */
void kiln_pcm_mix(KilnPcmVoice *voice, KilnRom rom, KilnPcmMode mode, KilnPcmSums *sums,
                  uint32_t count);
/* Clips the sums to 16 bits, drops the lowest `dropped_bits`, and holds each for a clock. */
void kiln_pcm_output(KilnPcmSums *sums, uint32_t dropped_bits, const KilnOutput *output,
                     KilnLevel *level, uint32_t time, uint32_t count);

/* Runs a timed voice. */
void kiln_pcm_run(KilnPcmVoice *voice, KilnRom rom, const KilnOutput *output, bool muted,
                  uint32_t from, uint32_t until);

/* Sets `count` gains from `at` on, in KILN_PCM_ROOM, and may overwrite the few after them. */
KILN_VECTOR_INLINE void kiln_pcm_fill(float *gains, uint32_t at, uint32_t count, float gain)
{
    for (uint32_t i = 0; i < count; i += KILN_LANES)
        *(KilnFloats *)&gains[at + i] = (KilnFloats){ 0 } + gain;
}

/* To the range of 16 bits, rounding toward zero. Lanes past the end of a run may hold anything. */
KILN_VECTOR_INLINE KilnInts kiln_pcm_clip(KilnFloats levels)
{
    const KilnInts whole = kiln_to_ints(levels), top = (KilnInts){ 0 } + INT16_MAX;
    const KilnInts room = (KilnInts)((KilnWords)top - (KilnWords)whole);
    const KilnInts capped = kiln_select(kiln_negative(room), top, whole);

    return kiln_select(kiln_negative(capped - ~top), ~top, capped);
}
