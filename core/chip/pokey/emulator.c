#include "core/chip/pokey/emulator.h"

#include "core/dsp/pen.h"

#include <glib.h>

enum { VOLUME_ONLY = 0x10, PURE = 0x20, POLY_4 = 0x40, NO_POLY_5 = 0x80 }; /* AUDC */
enum { TWO_TONE = 0x08, SENDS_ZERO = 0x80 };                               /* SKCTL */
enum { LENGTH_4 = 15, LENGTH_5 = 31, LENGTH_9 = 511, LENGTH_17 = 131071 };

/* The sequences of the polynomial counters, which step on every clock. */
static const uint32_t POLY_4_BITS = 0x5370, POLY_5_BITS = 0x65BD44E0;
static uint8_t poly_9_bits[LENGTH_9 / 8 + 1], poly_17_bits[LENGTH_17 / 8 + 1];

static void fill_sequence(uint8_t *bits, uint32_t width)
{
    const uint32_t top = 1U << (width - 1);

    kiln_sequence_fill(bits, 2 * top - 1, UINT32_MAX, (KilnShifter){ top | top >> 5, top });
}

void kiln_pokey_reset(KilnPokey *pokey)
{
    static gsize ready;

    if (g_once_init_enter(&ready)) {
        fill_sequence(poly_9_bits, 9);
        fill_sequence(poly_17_bits, 17);
        g_once_init_leave(&ready, 1);
    }
    /* Each channel sees the polynomials a clock after the one before. */
    *pokey = (KilnPokey){ .age = (uint64_t)LENGTH_4 * LENGTH_5 * LENGTH_17 };
}

static uint32_t control_of(const KilnPokey *pokey, uint32_t channel)
{
    return pokey->core.registers[2 * channel + KILN_POKEY_AUDC];
}

/* The clocks from a divider's reload until it runs out. */
static uint32_t period_of(const KilnPokey *pokey, uint32_t channel)
{
    const uint32_t audctl = pokey->core.registers[KILN_POKEY_AUDCTL],
                   base = audctl & KILN_POKEY_SLOW_CLOCK ? 114 : 28;
    const uint32_t count = pokey->core.registers[2 * channel];

    if (channel % 2 == 0 || !kiln_pokey_is_joined(audctl, channel))
        return kiln_pokey_is_fast(audctl, channel) ? count + 4 : (count + 1) * base;

    const uint32_t pair = count << 8 | pokey->core.registers[2 * channel - 2];

    return kiln_pokey_is_fast(audctl, channel - 1) ? pair + 7 : (pair + 1) * base;
}

static void clock_output(KilnPokey *pokey, uint32_t index, uint32_t time)
{
    const uint32_t control = control_of(pokey, index);
    const uint64_t at = pokey->age + time - index;
    bool *high = &pokey->channels[index].high;

    if (!(control & NO_POLY_5) && !(POLY_5_BITS >> at % LENGTH_5 & 1))
        return;
    if (control & PURE)
        *high = !*high;
    else if (control & POLY_4)
        *high = POLY_4_BITS >> at % LENGTH_4 & 1;
    else if (pokey->core.registers[KILN_POKEY_AUDCTL] & KILN_POKEY_SHORT_POLY)
        *high = kiln_sequence_bit(poly_9_bits, at % LENGTH_9);
    else
        *high = kiln_sequence_bit(poly_17_bits, at % LENGTH_17);
}

static bool is_filtered(const KilnPokey *pokey, uint32_t channel)
{
    return channel < 2 && pokey->core.registers[KILN_POKEY_AUDCTL] &
                              (channel == 0 ? KILN_POKEY_FILTER_1 : KILN_POKEY_FILTER_2);
}

/* What stays the same between two writes. */
typedef struct {
    uint32_t periods[KILN_POKEY_CHANNELS]; /* from a reload */
    uint32_t repeats[KILN_POKEY_CHANNELS]; /* from running out: no reload for a pair's low half */
    float volumes[KILN_POKEY_CHANNELS], constant;
} Plan;

/* Sets aside the dividers that nothing can be heard of. */
static Plan make_plan(KilnPokey *pokey, const KilnOutput *output, uint32_t end)
{
    const uint32_t audctl = pokey->core.registers[KILN_POKEY_AUDCTL];
    const bool two_tone = pokey->core.registers[KILN_POKEY_SKCTL] & TWO_TONE;
    bool needed[KILN_POKEY_CHANNELS] = { false };
    Plan plan = { .constant = 0 };

    for (uint32_t i = 0; i < KILN_POKEY_CHANNELS; i++) {
        const uint32_t control = control_of(pokey, i),
                       volume = output->muted >> i & 1 ? 0 : control & 15;
        const bool low_half = i % 2 == 0 && kiln_pokey_is_joined(audctl, i);

        plan.periods[i] = period_of(pokey, i);
        plan.repeats[i] = !low_half                        ? plan.periods[i]
                          : kiln_pokey_is_fast(audctl, i)  ? 256
                          : audctl & KILN_POKEY_SLOW_CLOCK ? 114 * 256
                                                           : 28 * 256;
        if (control & VOLUME_ONLY)
            plan.constant += (float)volume;
        else if (!(control & NO_POLY_5 && control & PURE &&
                   kiln_output_is_ultrasonic(output, 2 * plan.repeats[i])) ||
                 is_filtered(pokey, i))
            plan.volumes[i] = (float)volume;
        if (plan.volumes[i] == 0)
            continue;
        needed[i] = true;
        needed[i | 1] |= low_half;
        needed[i | 2] |= is_filtered(pokey, i);
        needed[i ^ 1] |= two_tone && i < 2;
    }
    for (uint32_t i = 0; i < KILN_POKEY_CHANNELS; i++)
        if (!needed[i] || output->skipping)
            kiln_timer_skip(&pokey->channels[i].next, plan.repeats[i], end);
    return plan;
}

static void run_out(KilnPokey *pokey, const Plan *plan, uint32_t index, uint32_t time)
{
    const uint32_t skctl = pokey->core.registers[KILN_POKEY_SKCTL], partner = index ^ 1;
    const bool joined = kiln_pokey_is_joined(pokey->core.registers[KILN_POKEY_AUDCTL], index);
    /* In two-tone mode channels 1 and 2 reload each other, but 1 only while a one is being sent. */
    const bool two_tone = skctl & TWO_TONE && (index == 1 || (index == 0 && !(skctl & SENDS_ZERO)));
    KilnPokeyChannel *channels = pokey->channels;

    channels[index].next = time + plan->repeats[index];
    if ((joined && index % 2 == 1) || two_tone)
        channels[partner].next =
            MAX(time + plan->periods[partner],
                plan->volumes[partner] == 0 && !two_tone ? channels[partner].next : 0);
    if (index >= 2 && is_filtered(pokey, index - 2))
        channels[index - 2].latch = channels[index - 2].high;
    clock_output(pokey, index, time);
}

static void play(KilnStepCore *core, const KilnSpan *span)
{
    static const uint8_t order[KILN_POKEY_CHANNELS] = { 2, 3, 0, 1 };
    KilnPokey *pokey = (KilnPokey *)core;
    const uint32_t end = span->to - span->from;
    const Plan plan = make_plan(pokey, span->output, end);
    KILN_MONO_PEN(pen, span->output, &core->oscillators->level);

    for (uint32_t time = 0; time < end;) {
        uint32_t next = end;
        float level = plan.constant;

        for (size_t i = 0; i < KILN_POKEY_CHANNELS; i++)
            if (pokey->channels[order[i]].next == time)
                run_out(pokey, &plan, order[i], time);
        for (size_t i = 0; i < KILN_POKEY_CHANNELS; i++) {
            level += pokey->channels[i].high != pokey->channels[i].latch ? plan.volumes[i]
                                                                         : -plan.volumes[i];
            next = MIN(next, pokey->channels[i].next);
        }
        kiln_pen_set(&pen, span->from + time, level);
        time = next;
    }
    kiln_pen_lift(&pen);
    for (size_t i = 0; i < KILN_POKEY_CHANNELS; i++)
        pokey->channels[i].next -= end;
    pokey->age += end;
}

const KilnStepEmulator kiln_pokey_emulator = { 1, play };
