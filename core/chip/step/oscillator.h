/*
 * Oscillators that jump from one step to the next: through a wave, along a shift register, or
 * between the two halves of a pulse. Each gives its output a band-limited step where its level
 * changes, and spends no time between.
 */
#pragma once

#include "core/dsp/mixer.h"

/* A stretch of a block, in clocks, that one channel is to play. */
typedef struct {
    const KilnOutput *output;
    uint32_t channel, from, to;
    float *samples[2]; /* the block's, for a chip that is resampled */
} KilnSpan;

static inline bool kiln_span_hears(const KilnSpan *span, uint32_t channel)
{
    return !(span->output->muted >> channel & 1);
}

/* Splits off the first `clocks` of a span, or all that is left. */
static inline KilnSpan kiln_span_take(KilnSpan *rest, uint64_t clocks)
{
    KilnSpan first = *rest;

    if (clocks < rest->to - rest->from)
        first.to = rest->from + (uint32_t)clocks;
    rest->from = first.to;
    return first;
}

/* Periods have a fraction, for the chips that add up a phase instead of counting down. */
enum { KILN_PERIOD_BITS = 24 };

static inline uint64_t kiln_clocks(uint64_t clocks)
{
    return clocks << KILN_PERIOD_BITS;
}

/* The time in which `distance` is covered at `speed` a clock; 0 for never. */
static inline uint64_t kiln_clocks_at(uint64_t distance, uint32_t speed)
{
    return speed ? kiln_clocks(distance) / speed : 0;
}

typedef struct {
    uint64_t period;   /* between steps; at 0 the oscillator stands still */
    float left, right; /* what a level is multiplied by... */
    float centre;      /* ...once this is taken from it */
    bool accumulates;  /* a new period applies to the rest of this step, not from the next one */
} KilnTone;

typedef struct {
    uint64_t wait, period; /* until the next step; of this one */
    uint32_t state;        /* the place in its wave, or its shift register */
    KilnLevel level;
} KilnOscillator;

/* A register that shifts up, and takes in the parity of its taps. */
typedef struct {
    uint32_t taps;
    uint32_t output; /* the bit that is heard */
    bool inverted;   /* what it takes in */
} KilnShifter;

static inline uint32_t kiln_shift(uint32_t state, KilnShifter shifter)
{
    return state << 1 | ((uint32_t)__builtin_parity(state & shifter.taps) ^ shifter.inverted);
}

/* For registers that shift on every clock: stores the output of `count` shifts, a bit each. */
void kiln_sequence_fill(uint8_t *bits, uint32_t count, uint32_t state, KilnShifter shifter);

static inline bool kiln_sequence_bit(const uint8_t *bits, uint64_t at)
{
    return bits[at / 8] >> at % 8 & 1;
}

void kiln_play_wave(KilnOscillator *oscillator, const KilnSpan *span, const KilnTone *tone,
                    const uint8_t *levels, uint32_t length);
/* The levels are the low `length` bits, of at most 16, the lowest first. */
void kiln_play_bits(KilnOscillator *oscillator, const KilnSpan *span, const KilnTone *tone,
                    uint32_t bits, uint32_t length);

/* Levels 0 and 1 in turn. */
static inline void kiln_play_square(KilnOscillator *oscillator, const KilnSpan *span,
                                    const KilnTone *tone)
{
    kiln_play_bits(oscillator, span, tone, 2, 2);
}

/* Levels 0 and 1. The register rests while nothing is heard. */
void kiln_play_noise(KilnOscillator *oscillator, const KilnSpan *span, const KilnTone *tone,
                     KilnShifter shifter);
/* Level 1 for `high` of the period, and then 0. */
void kiln_play_pulse(KilnOscillator *oscillator, const KilnSpan *span, const KilnTone *tone,
                     uint64_t high);
/* One level throughout, as from a DAC. */
void kiln_play_level(KilnOscillator *oscillator, const KilnSpan *span, const KilnTone *tone,
                     uint32_t level);
/*
 * For an output that is latched: holds `level` up to the next step, and takes that time off the
 * span. False if none is left.
 */
bool kiln_play_until_step(KilnOscillator *oscillator, KilnSpan *span, const KilnTone *tone,
                          uint32_t level);

/* For loops of a chip's own: takes up a period, as KilnTone's `accumulates` describes. */
void kiln_oscillator_retune(KilnOscillator *oscillator, uint64_t period);
/* The clocks up to its next step, and that step's own. */
static inline uint64_t kiln_oscillator_clocks_through(const KilnOscillator *oscillator)
{
    return (oscillator->wait >> KILN_PERIOD_BITS) + 1;
}

/* Lets a span go by, and returns the steps in it. */
uint32_t kiln_oscillator_skip(KilnOscillator *oscillator, const KilnSpan *span, uint64_t period);

/*
 * For channels that act on each other, and so must step in turn. Moves the start of the span to the
 * next step of the oscillators in the mask `running`, and returns the mask of those that step
 * there. The caller adds a period to the wait of each. At the end of the span it returns 0.
 */
static inline uint32_t kiln_oscillators_advance(KilnOscillator *oscillators, uint32_t running,
                                                KilnSpan *span)
{
    uint64_t clocks = span->to - span->from;
    uint32_t due = 0;

    for (uint32_t rest = running; rest; rest &= rest - 1) {
        const uint64_t wait = oscillators[__builtin_ctz(rest)].wait >> KILN_PERIOD_BITS;

        clocks = wait < clocks ? wait : clocks;
    }
    span->from += (uint32_t)clocks;
    for (uint32_t rest = running; rest; rest &= rest - 1) {
        KilnOscillator *oscillator = &oscillators[__builtin_ctz(rest)];

        oscillator->wait -= kiln_clocks(clocks);
        due |= oscillator->wait < kiln_clocks(1) ? rest & -rest : 0;
    }
    return span->from < span->to ? due : 0;
}
