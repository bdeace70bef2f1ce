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
           kiln_output_is_ultrasonic(span->output, (uint32_t)(cycle >> KILN_PERIOD_BITS));
}

static inline void set_level(KilnOscillator *oscillator, const KilnSpan *span, const KilnTone *tone,
                             uint64_t elapsed, float level)
{
    kiln_output_set(span->output, &oscillator->level,
                    span->from + (uint32_t)(elapsed >> KILN_PERIOD_BITS),
                    (level - tone->centre) * tone->left, (level - tone->centre) * tone->right);
}

static inline void draw_level(KilnPen *pen, const KilnSpan *span, const KilnTone *tone,
                              uint64_t elapsed, float level)
{
    kiln_pen_set(pen, span->from + (uint32_t)(elapsed >> KILN_PERIOD_BITS),
                 (level - tone->centre) * tone->left, (level - tone->centre) * tone->right);
}

/* Of several steps within a clock, only the last is heard. */
static inline bool ends_clock(uint64_t elapsed, uint64_t period)
{
    return (elapsed ^ (elapsed + period)) >> KILN_PERIOD_BITS;
}

static float mean_of(const uint8_t *levels, uint32_t length)
{
    uint32_t sum = 0;

    for (uint32_t i = 0; i < length; i++)
        sum += levels[i];
    return (float)sum / (float)length;
}

void kiln_play_wave(KilnOscillator *oscillator, const KilnSpan *span, const KilnTone *tone,
                    const uint8_t *levels, uint32_t length)
{
    const KilnTone heard = begin(oscillator, span, tone);
    const uint64_t period = tone->period, end = kiln_clocks(span->to - span->from);
    const bool steady = is_ultrasonic(span, period * length);
    uint32_t position = oscillator->state % length;
    uint64_t elapsed = oscillator->wait;

    set_level(oscillator, span, &heard, 0,
              steady ? mean_of(levels, length) : (float)levels[position]);
    if (steady || goes_unheard(span, &heard)) {
        oscillator->state = position + kiln_oscillator_skip(oscillator, span, period) % length;
        return;
    }

    KILN_PEN(pen, span->output, &oscillator->level);

    for (; elapsed < end; elapsed += period) {
        position = position + 1 < length ? position + 1 : 0;
        if (ends_clock(elapsed, period))
            draw_level(&pen, span, &heard, elapsed, levels[position]);
    }
    kiln_pen_lift(&pen);
    oscillator->state = position;
    oscillator->wait = elapsed - end;
}

void kiln_play_bits(KilnOscillator *oscillator, const KilnSpan *span, const KilnTone *tone,
                    uint32_t bits, uint32_t length)
{
    uint8_t levels[16];

    for (uint32_t i = 0; i < G_N_ELEMENTS(levels); i++)
        levels[i] = bits >> i & 1;
    kiln_play_wave(oscillator, span, tone, levels, length);
}

void kiln_play_noise(KilnOscillator *oscillator, const KilnSpan *span, const KilnTone *tone,
                     KilnShifter shifter)
{
    const KilnTone heard = begin(oscillator, span, tone);
    const uint64_t period = tone->period, end = kiln_clocks(span->to - span->from);
    uint32_t state = oscillator->state;
    uint64_t elapsed = oscillator->wait;

    set_level(oscillator, span, &heard, 0, state & shifter.output ? 1 : 0);
    if (goes_unheard(span, &heard)) {
        kiln_oscillator_skip(oscillator, span, period);
        return;
    }

    KILN_PEN(pen, span->output, &oscillator->level);

    for (; elapsed < end; elapsed += period) {
        state = kiln_shift(state, shifter);
        if (ends_clock(elapsed, period))
            draw_level(&pen, span, &heard, elapsed, (float)MIN(state & shifter.output, 1U));
    }
    kiln_pen_lift(&pen);
    oscillator->state = state;
    oscillator->wait = elapsed - end;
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

    set_level(oscillator, span, &heard, 0, steady ? mean : cycle_end >= low ? 1 : 0);
    kiln_oscillator_skip(oscillator, span, period);
    if (steady || goes_unheard(span, &heard))
        return;
    for (; cycle_end < end + low; cycle_end += period) {
        if (cycle_end >= low)
            set_level(oscillator, span, &heard, cycle_end - low, 0);
        if (cycle_end < end)
            set_level(oscillator, span, &heard, cycle_end, 1);
    }
}

void kiln_play_level(KilnOscillator *oscillator, const KilnSpan *span, const KilnTone *tone,
                     uint32_t level)
{
    const KilnTone heard = begin(oscillator, span, tone);

    set_level(oscillator, span, &heard, 0, (float)level);
}
