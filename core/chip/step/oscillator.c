#include "core/chip/step/oscillator.h"

#include "core/dsp/pen.h"

#include <glib.h>

void kiln_sequence_fill(uint8_t *bits, uint32_t count, uint32_t state, KilnShifter shifter)
{
    for (uint32_t at = 0; at < count; at++) {
        state = kiln_shift(state, shifter);
        bits[at / 8] |= (uint8_t)((state & shifter.output ? 1U : 0U) << at % 8);
    }
}

void kiln_oscillator_retune(KilnOscillator *oscillator, uint64_t period)
{
    if (period == 0 || period == oscillator->period)
        return;

    const double left =
        oscillator->period ? (double)oscillator->wait / (double)oscillator->period : 1;

    oscillator->wait = (uint64_t)(MIN(left, 1) * (double)period);
    oscillator->period = period;
}

uint32_t kiln_oscillator_skip(KilnOscillator *oscillator, const KilnSpan *span, uint64_t period)
{
    const uint64_t length = kiln_clocks(span->to - span->from);

    if (period == 0)
        return 0;

    const uint64_t steps =
        oscillator->wait < length ? (length - oscillator->wait + period - 1) / period : 0;

    oscillator->wait += steps * period - length;
    return (uint32_t)steps;
}

static inline uint32_t clock_of(uint64_t time)
{
    return (uint32_t)(time >> KILN_PERIOD_BITS);
}

/* The tone as it is heard. */
static KilnTone begin(KilnOscillator *oscillator, const KilnSpan *span, const KilnTone *tone)
{
    KilnTone heard = *tone;

    if (tone->accumulates)
        kiln_oscillator_retune(oscillator, tone->period);
    if (!kiln_span_hears(span, span->channel))
        heard.left = heard.right = 0;
    return heard;
}

static bool goes_unheard(const KilnSpan *span, const KilnTone *tone)
{
    return tone->period == 0 || span->output->skipping || (tone->left == 0 && tone->right == 0);
}

static bool is_ultrasonic(const KilnSpan *span, uint64_t cycle)
{
    enum { SURELY_AUDIBLE = 1 << 16 };

    return cycle > 0 && cycle < kiln_clocks(SURELY_AUDIBLE) &&
           kiln_output_is_ultrasonic(span->output, clock_of(cycle));
}

/* It begins with the span, at level `first`. */
#define TONE_PEN(name, oscillator, span, tone, first)                                              \
    KILN_PEN(name, (span)->output, &(oscillator)->level,                                           \
             ((KilnLevel){ (tone).left, (tone).right }), (span)->from, (first) - (tone).centre)

/* Of several steps within a clock, only the last is heard. */
static inline bool ends_clock(uint64_t time, uint64_t period)
{
    return clock_of(time ^ (time + period));
}

static float mean_of(const uint8_t *levels, uint32_t length)
{
    uint32_t sum = 0;

    for (uint32_t i = 0; i < length; i++)
        sum += levels[i];
    return (float)sum / (float)length;
}

static void hold(KilnOscillator *oscillator, const KilnSpan *span, const KilnTone *tone,
                 float level)
{
    kiln_output_set(span->output, &oscillator->level, span->from,
                    (level - tone->centre) * tone->left, (level - tone->centre) * tone->right);
}

void kiln_play_wave(KilnOscillator *oscillator, const KilnSpan *span, const KilnTone *tone,
                    const uint8_t *levels, uint32_t length)
{
    const KilnTone heard = begin(oscillator, span, tone);
    const uint64_t period = tone->period, end = kiln_clocks(span->to);
    const bool steady = is_ultrasonic(span, period * length);
    uint32_t position = oscillator->state % length;
    uint64_t time = kiln_clocks(span->from) + oscillator->wait;

    if (steady || goes_unheard(span, &heard)) {
        hold(oscillator, span, &heard, steady ? mean_of(levels, length) : (float)levels[position]);
        oscillator->state = position + kiln_oscillator_skip(oscillator, span, period) % length;
        return;
    }

    TONE_PEN(pen, oscillator, span, heard, (float)levels[position]);

    for (; time < end; time += period) {
        position = position + 1 < length ? position + 1 : 0;
        if (period >= kiln_clocks(1) || ends_clock(time, period))
            kiln_pen_set(&pen, clock_of(time), (float)levels[position] - heard.centre);
    }
    kiln_pen_lift(&pen);
    oscillator->state = position;
    oscillator->wait = time - end;
}

void kiln_play_bits(KilnOscillator *oscillator, const KilnSpan *span, const KilnTone *tone,
                    uint32_t bits, uint32_t length)
{
    const KilnTone heard = begin(oscillator, span, tone);
    const uint64_t period = tone->period, end = kiln_clocks(span->to);
    const uint32_t all = (1U << length) - 1, cycle = bits & all, twice = cycle << length | cycle;
    const uint32_t edges = twice ^ twice >> 1; /* the steps after which the level changes */
    uint32_t position = oscillator->state % length;
    uint64_t time = kiln_clocks(span->from) + oscillator->wait;

    oscillator->state = position + kiln_oscillator_skip(oscillator, span, period) % length;
    if (cycle == 0 || cycle == all || is_ultrasonic(span, period * length)) {
        hold(oscillator, span, &heard, (float)__builtin_popcount(cycle) / (float)length);
        return;
    }

    TONE_PEN(pen, oscillator, span, heard, (float)(cycle >> position & 1));

    for (float change = cycle >> position & 1 ? -1 : 1; !goes_unheard(span, &heard);
         change = -change) {
        const uint32_t level_steps = (uint32_t)__builtin_ctz(edges >> position);

        time += level_steps * period;
        if (time >= end)
            break;
        kiln_pen_move(&pen, clock_of(time), change);
        time += period;
        position += level_steps + 1;
        position -= position < length ? 0 : length;
    }
    kiln_pen_lift(&pen);
}

/* Gives the register after `count` shifts, of at most 32, with all that has left its top. */
static inline uint64_t shift_by(uint64_t bits, KilnShifter shifter, uint32_t count)
{
    /* This many bits come in before the first of them reaches a tap, so they can come at once. */
    const uint32_t reach = (uint32_t)__builtin_ctz(shifter.taps | 1U << 31) + 1;

    for (; reach < 3 && count > 0; count--)
        bits = bits << 1 | (kiln_shift((uint32_t)bits, shifter) & 1);
    while (count > 0) {
        const uint32_t width = MIN(count, reach);
        uint64_t fed = shifter.inverted ? UINT64_MAX : 0;

        for (uint32_t taps = shifter.taps; taps; taps &= taps - 1)
            fed ^= bits >> ((uint32_t)__builtin_ctz(taps) + 1 - width);
        bits = bits << width | (fed & ((UINT64_C(1) << width) - 1));
        count -= width;
    }
    return bits;
}

void kiln_play_noise(KilnOscillator *oscillator, const KilnSpan *span, const KilnTone *tone,
                     KilnShifter shifter)
{
    enum { ROUND = 32 };
    const KilnTone heard = begin(oscillator, span, tone);
    const uint64_t period = tone->period;
    uint64_t time = kiln_clocks(span->from) + oscillator->wait;
    const uint32_t shifts = kiln_oscillator_skip(oscillator, span, period);
    TONE_PEN(pen, oscillator, span, heard, oscillator->state & shifter.output ? 1.0F : 0.0F);

    for (uint32_t left = goes_unheard(span, &heard) ? 0 : shifts, count; left > 0; left -= count) {
        count = MIN(left, (uint32_t)ROUND);

        const uint64_t bits = shift_by(oscillator->state, shifter, count);
        /* Bit n is the level that was heard n shifts ago, so the edges are drawn backward. */
        const uint64_t levels = bits >> __builtin_ctz(shifter.output);
        const uint64_t last = time + (count - 1) * period;
        float change = levels & 1 ? 1 : -1;

        for (uint64_t edges = (levels ^ levels >> 1) & ((UINT64_C(1) << count) - 1); edges;
             edges &= edges - 1, change = -change)
            kiln_pen_move(&pen, clock_of(last - (uint32_t)__builtin_ctzll(edges) * period), change);
        oscillator->state = (uint32_t)bits;
        time = last + period;
    }
    kiln_pen_lift(&pen);
}

void kiln_play_pulse(KilnOscillator *oscillator, const KilnSpan *span, const KilnTone *tone,
                     uint64_t high)
{
    const KilnTone heard = begin(oscillator, span, tone);
    const uint64_t period = tone->period, end = kiln_clocks(span->to - span->from);
    const bool steady = high == 0 || high >= period || is_ultrasonic(span, period);
    /* Here the wait is what is left of the whole cycle, whose last part is the low one. */
    uint64_t cycle_end = oscillator->wait = MIN(oscillator->wait, period);
    const float mean = high < period ? (float)high / (float)period : 1;
    const uint64_t low = steady ? 0 : period - high;
    TONE_PEN(pen, oscillator, span, heard, steady ? mean : cycle_end >= low ? 1 : 0);

    kiln_oscillator_skip(oscillator, span, period);
    if (steady || goes_unheard(span, &heard))
        return;
    for (; cycle_end < end + low; cycle_end += period) {
        if (cycle_end >= low)
            kiln_pen_move(&pen, span->from + clock_of(cycle_end - low), -1);
        if (cycle_end < end)
            kiln_pen_move(&pen, span->from + clock_of(cycle_end), 1);
    }
    kiln_pen_lift(&pen);
}

void kiln_play_level(KilnOscillator *oscillator, const KilnSpan *span, const KilnTone *tone,
                     uint32_t level)
{
    const KilnTone heard = begin(oscillator, span, tone);

    hold(oscillator, span, &heard, (float)level);
}

bool kiln_play_until_step(KilnOscillator *oscillator, KilnSpan *span, const KilnTone *tone,
                          uint32_t level)
{
    const KilnSpan first = kiln_span_take(span, clock_of(oscillator->wait));

    kiln_play_level(oscillator, &first, tone, level);
    kiln_oscillator_skip(oscillator, &first, tone->period);
    return span->from < span->to;
}
