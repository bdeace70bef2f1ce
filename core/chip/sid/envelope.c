#include "core/chip/sid/envelope.h"

#include <glib.h>

enum { COUNTER_PERIOD = 32767 };

/* Cycles from one step to the next. The data sheet's attack times are 255 of them at 1 MHz. */
static const uint16_t periods[16] = {
    9, 32, 63, 95, 149, 220, 267, 313, 392, 977, 1954, 3126, 3907, 11720, 19532, 31251,
};

/* The levels at which the divisor changes, whichever way they are passed. */
static const uint8_t divisors[256] = {
    [255] = 1, [93] = 2, [54] = 4, [26] = 8, [14] = 16, [6] = 30, [0] = 1,
};

static uint32_t period_of(const KilnSidEnvelope *envelope, KilnSidStage stage)
{
    return MAX(periods[envelope->settings[stage]], 1U);
}

static bool rests(const KilnSidEnvelope *envelope)
{
    return envelope->asleep || (envelope->stage == KILN_SID_DECAY &&
                                envelope->level == envelope->settings[KILN_SID_SUSTAIN] * 17);
}

/* The cycles before the one in which the counter meets `period`. */
static uint32_t wait_for(const KilnSidEnvelope *envelope, uint32_t period)
{
    if (envelope->count < period)
        return period - 1 - envelope->count;
    return envelope->prompt ? 0 : COUNTER_PERIOD + period - 1 - envelope->count;
}

static void step(KilnSidEnvelope *envelope)
{
    if (envelope->stage == KILN_SID_ATTACK) {
        envelope->ticks = 0;
        if (++envelope->level == UINT8_MAX)
            envelope->stage = KILN_SID_DECAY;
    } else if (!envelope->asleep && ++envelope->ticks >= envelope->divisor) {
        envelope->ticks = 0;
        if (!rests(envelope))
            envelope->asleep = (envelope->prompt && envelope->level == 0) || --envelope->level == 0;
    }
    if (divisors[envelope->level])
        envelope->divisor = divisors[envelope->level];
}

/* With a stage `timed_by`, its period stands in for the present one. */
static void pass(KilnSidEnvelope *envelope, uint64_t cycles, const KilnSidStage *timed_by)
{
    envelope->time += cycles;
    while (cycles > 0) {
        if (envelope->due) {
            envelope->due = false;
            envelope->count = 0;
            step(envelope);
        }

        const uint32_t period = period_of(envelope, timed_by ? *timed_by : envelope->stage);
        const uint32_t wait = wait_for(envelope, period);

        if (wait >= cycles) {
            envelope->count = (uint32_t)((envelope->count + cycles) % COUNTER_PERIOD);
            return;
        }
        cycles -= wait + 1;
        envelope->due = true;
        if (cycles >= period && rests(envelope)) {
            if (!envelope->asleep)
                envelope->ticks =
                    (uint8_t)((envelope->ticks + cycles / period) % MAX(envelope->divisor, 1U));
            cycles %= period;
        }
    }
}

void kiln_sid_envelope_run(KilnSidEnvelope *envelope, uint64_t until)
{
    if (until > envelope->time)
        pass(envelope, until - envelope->time, NULL);
}

void kiln_sid_envelope_gate(KilnSidEnvelope *envelope, bool open)
{
    /* The period lags a cycle behind the gate, and an attack begins with the decay's. */
    const KilnSidStage lagging = open ? KILN_SID_DECAY : envelope->stage;

    if (open == (envelope->stage != KILN_SID_RELEASE))
        return;
    envelope->stage = open ? KILN_SID_ATTACK : KILN_SID_RELEASE;
    envelope->asleep &= !open;
    if (envelope->prompt) {
        envelope->count = envelope->ticks = 0;
        envelope->due = false;
        envelope->level = open ? MIN(envelope->level, UINT8_MAX - 1) : envelope->level;
    } else if (open || lagging == KILN_SID_ATTACK) {
        pass(envelope, 1, &lagging);
    }
}

uint32_t kiln_sid_envelope_calm(const KilnSidEnvelope *envelope)
{
    if (rests(envelope))
        return UINT32_MAX;
    return envelope->due ? 0 : wait_for(envelope, period_of(envelope, envelope->stage)) + 1;
}
