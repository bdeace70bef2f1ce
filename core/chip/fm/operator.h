/* One operator's work on one sample, from which each family builds its inner loop. */
#pragma once

#include "core/chip/fm/envelope.h"

#include <glib.h>

/* The part of a phase that addresses the chips' sine table of 1024 entries. */
#define KILN_FM_ENTRY 0xFFC00000U
/* The OPL's operators have one bit less than the OPN's, and the OPLL's stop fading at -48 dB. */
enum { KILN_FM_OPL_ATTENUATION = 64, KILN_FM_OPLL_QUIETEST = 508 };

/* The amplitude that gives a peak of 1. */
#define KILN_FM_UNIT (0.43817476F * 0x1p-63F)

/* 8168 * 2^(-attenuation / 64) units: a cubic for the fraction, and the rest off the exponent. */
KILN_VECTOR_INLINE KilnFloats kiln_fm_gain(KilnInts attenuation)
{
    const KilnFloats x = kiln_to_floats(attenuation & 63);
    const KilnFloats mantissa =
        (8167.43F * KILN_FM_UNIT - x * (88.2035F * KILN_FM_UNIT)) +
        x * x * (0.459367F * KILN_FM_UNIT - x * (0.00122237F * KILN_FM_UNIT));

    return (KilnFloats)((KilnInts)mantissa - (attenuation >> 6 << 23));
}

KILN_VECTOR_INLINE void kiln_fm_update_amplitude(KilnFmOperator *op, KilnFmFamily family)
{
    KilnInts total = op->level << kiln_fm_scale(family).unit_bits;

    if (family == KILN_FM_OPN)
        total = kiln_select(op->inverted, (512 - total) & KILN_FM_SILENT, total);
    if (family == KILN_FM_OPZ)
        total >>= op->shift;
    total += op->attenuation;
    if (family == KILN_FM_OPLL) {
        const KilnInts excess = total - KILN_FM_OPLL_QUIETEST;

        total = KILN_FM_OPLL_QUIETEST + (excess & kiln_negative(excess)) +
                (kiln_negative(126 - op->level) & KILN_FM_SILENT);
    }
    op->amplitude = kiln_fm_gain(total + (family >= KILN_FM_OPL ? KILN_FM_OPL_ATTENUATION : 0));
}

/* An attack closes a share of what is left; the other stages are straight lines. */
KILN_VECTOR_INLINE KilnInts kiln_fm_moved_level(const KilnFmOperator *op, KilnInts increment,
                                                KilnFmFamily family)
{
    KilnInts risen = op->level;

    for (uint32_t i = 0; i < (family == KILN_FM_OPLL ? 4U : 1U); i++) {
        risen += ~risen * increment >> (family == KILN_FM_OPL ? 3 : 4);
        risen &= ~kiln_negative(risen);
    }
    return kiln_select(op->attacking, risen, op->level + increment);
}

/* Says whether a lane's stage is over. */
KILN_VECTOR_INLINE bool kiln_fm_step_envelope(KilnFmOperator *op, uint32_t beat,
                                              KilnFmFamily family)
{
    if (!(op->any_beats >> beat & 1))
        return false;
    op->level = kiln_fm_moved_level(op, op->increments[beat], family);
    kiln_fm_update_amplitude(op, family);
    return kiln_any(kiln_fm_stage_is_over(op));
}

/*
 * Steps the operators from `first` to before `end`, and returns those that need kiln_fm_settle(). A
 * caller puts its vectors away before that: one that lives across a call is slow in the whole loop.
 */
KILN_VECTOR_INLINE uint32_t kiln_fm_step_envelopes(KilnFmEngine *engine, uint32_t first,
                                                   uint32_t end, uint32_t counter,
                                                   KilnFmFamily family)
{
    const uint32_t beat = kiln_fm_beat(counter);
    uint32_t over = 0;

#pragma GCC unroll 4
    for (uint32_t op = first; op < end; op++)
        over |= (uint32_t)kiln_fm_step_envelope(&engine->operators[op], beat, family) << op;
    return over;
}

/* Another operator's output as a change of phase, of a table entry for each 2^shift. */
KILN_VECTOR_INLINE KilnWords kiln_fm_modulation(KilnInts output, uint32_t shift)
{
    return (KilnWords)output << (22 - shift) & KILN_FM_ENTRY;
}

KILN_VECTOR_INLINE KilnWords kiln_fm_fed_back(const KilnFmFeedback *feedback)
{
    return (KilnWords)(feedback->outputs[0] + feedback->outputs[1]) << feedback->shift &
           feedback->mask;
}

KILN_VECTOR_INLINE void kiln_fm_feed_back(KilnFmFeedback *feedback, KilnInts output)
{
    feedback->outputs[1] = feedback->outputs[0];
    feedback->outputs[0] = output;
}

/* A phase's table entry, from -512 to 511. */
KILN_VECTOR_INLINE KilnInts kiln_fm_entry(KilnWords phase)
{
    return (KilnInts)phase >> 22;
}

/* The table has the sine of each entry's middle, so an operator that stands at 0 is not silent. */
KILN_VECTOR_INLINE KilnFloats kiln_fm_angle(KilnWords phase)
{
    return kiln_to_floats(kiln_fm_entry(phase)) + 0.5F;
}

/* A polynomial of degree 7, in factors. Its leading coefficient is part of the amplitude. */
KILN_VECTOR_INLINE KilnFloats kiln_fm_sine(KilnFloats x, KilnFloats amplitude)
{
    const KilnFloats square = x * x, far = square - 2.27902F * 0x1p18F;

    return x * amplitude * (0.99984177F * 0x1p18F - square) * (far * far + 1.971737F * 0x1p36F);
}

/* `any` has every fold that a lane of `waves` has. With 0, this is the sine alone. */
KILN_VECTOR_INLINE KilnInts kiln_fm_wave(const KilnFmWaves *waves, uint32_t any, KilnWords phase,
                                         KilnFloats amplitude)
{
    if (!any)
        return kiln_to_ints(kiln_fm_sine(kiln_fm_angle(phase), amplitude));

    const KilnInts heard = kiln_negative((KilnInts)(phase >> 22 & waves->silent) - 1);
    const KilnFloats angle =
        kiln_fm_angle(((phase + (phase & waves->doubled)) & waves->kept) | waves->set);

    amplitude = (KilnFloats)((KilnInts)amplitude & heard);
    if (any & KILN_FM_FADING) {
        const KilnInts entry = kiln_fm_entry(phase);
        const KilnFloats faded = amplitude * (kiln_fm_gain((entry ^ kiln_negative(entry)) * 2) *
                                              (1 / (8168 * KILN_FM_UNIT)));

        amplitude = (KilnFloats)kiln_select(waves->fading, (KilnInts)faded, (KilnInts)amplitude);
    }
    if (any & KILN_FM_SQUARED) {
        const KilnInts magnitude =
            (KilnInts)(kiln_fm_sine(angle, amplitude) * KILN_FM_UNIT) & INT32_MAX;

        amplitude = (KilnFloats)kiln_select(waves->squared, magnitude, (KilnInts)amplitude);
    }
    return kiln_to_ints(kiln_fm_sine(angle, amplitude));
}

/* One sample of an operator, which then moves on. */
KILN_VECTOR_INLINE KilnInts kiln_fm_operate(KilnFmOperator *op, uint32_t any, KilnWords modulation)
{
    const KilnWords phase = op->phase + modulation;

    op->phase += op->step;
    return kiln_fm_wave(&op->waves, any, phase, op->amplitude);
}
