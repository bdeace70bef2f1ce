/*
 * Where chips meet. An emulator never produces output frames: it reports the moments at which its
 * level changes, and each becomes a band-limited step here. Chips that compute a sample on every
 * clock come in through the resampler instead. The sum loses its DC, as through a capacitor.
 */
#pragma once

#include "core/dsp/poles.h"

#include <stdbool.h>
#include <stdint.h>

enum {
    KILN_MIN_RATE = 8000,
    KILN_MAX_RATE = 384000,
    /* A block is at most this many frames, and at most 1 / KILN_BLOCKS_PER_SECOND long. */
    KILN_BLOCK_FRAMES = 1024,
    KILN_BLOCKS_PER_SECOND = 40,
    /* Room for steps that reach past a block, by their own width and one of the slowest clocks. */
    KILN_MIXER_TAIL = 160,
};

/* It is quickest at an address that is a multiple of this, where no vector crosses a cache line. */
enum { KILN_MIXER_ALIGNMENT = 32 };

/* What is in the centre goes to both sides. */
enum { KILN_LEFT, KILN_RIGHT, KILN_CENTRE, KILN_PLACES };

typedef struct {
    float steps[KILN_PLACES][KILN_BLOCK_FRAMES + KILN_MIXER_TAIL]; /* changes of level */
    float samples[2][KILN_BLOCK_FRAMES];                           /* levels, from resamplers */
    float last_sample[2];
    bool has_sides, has_samples; /* until anything has come that way, it is not looked at */
    KilnPoles poles;
    float softness;
    uint32_t rate;
} KilnMixer;

void kiln_mixer_init(KilnMixer *mixer, uint32_t rate);
/* Takes the edge off the treble as Furnace does: by 1.3 dB at 5.5 kHz and 4.3 dB at 14 kHz. */
void kiln_mixer_soften(KilnMixer *mixer);
uint32_t kiln_mixer_longest_block(const KilnMixer *mixer);
/* Adds changes of level that are already band-limited, as left and right pairs. */
void kiln_mixer_add_steps(KilnMixer *mixer, const float *frames, uint32_t count);
/* Ends the block and gives its frames, as left and right pairs. */
void kiln_mixer_read(KilnMixer *mixer, float *frames, uint32_t count);
/* The same, with other poles than those that sum and soften the changes of level. */
void kiln_mixer_filter(KilnMixer *mixer, KilnPoleSettings settings, float *frames, uint32_t count);

/* Where to add one side's levels for the block. */
static inline float *kiln_mixer_samples(KilnMixer *mixer, uint32_t side)
{
    mixer->has_samples = true;
    return mixer->samples[side];
}

/* Makes the table of the steps' shapes, which all mixers share. */
void kiln_steps_prepare(void);

/* One chip's way into a mixer. Its time counts the chip's clocks from the start of the block. */
typedef struct {
    KilnMixer *mixer;
    uint64_t frames_per_clock, origin; /* in 2^-32 frames; `origin` is where clock 0 falls */
    float gain[2][2];                  /* [the chip's side][the mixer's side] */
    uint32_t muted;                    /* a bit per channel of the emulator */
    bool skipping; /* nothing is heard, so only what decides later sound needs to advance */
} KilnOutput;

void kiln_output_init(KilnOutput *output, KilnMixer *mixer, double clock_rate);
/* The clocks that a block of `frames` takes. */
uint32_t kiln_output_clocks(const KilnOutput *output, uint32_t frames);
void kiln_output_end_block(KilnOutput *output, uint32_t frames);
void kiln_output_step(const KilnOutput *output, uint32_t time, float left, float right);

/* Whether a wave of this many clocks is too high to come through, and may stand at its mean. */
static inline bool kiln_output_is_ultrasonic(const KilnOutput *output, uint32_t period)
{
    return period * output->frames_per_clock < (UINT64_C(7) << 30);
}

/* The level that something last gave to an output. */
typedef struct {
    float left, right;
} KilnLevel;

static inline void kiln_output_set(const KilnOutput *output, KilnLevel *level, uint32_t time,
                                   float left, float right)
{
    if (left == level->left && right == level->right)
        return;
    kiln_output_step(output, time, left - level->left, right - level->right);
    *level = (KilnLevel){ left, right };
}

/* Moves a timer that fires at *next and every `period` after past `end`; returns its firings. */
static inline uint32_t kiln_timer_skip(uint32_t *next, uint32_t period, uint32_t end)
{
    const uint32_t count = *next < end ? (end - *next + period - 1) / period : 0;

    *next += count * period;
    return count;
}
