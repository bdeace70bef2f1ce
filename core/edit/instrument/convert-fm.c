/*
 * An FM voice on another chip. The chips have different algorithms, so every algorithm is tried
 * with every order of the operators, and the one that keeps the most of the sound wins.
 */
#include "core/edit/instrument/carry.h"

#include "core/base/i18n.h"

#include <math.h>

enum { NOBODY = KILN_OPERATORS, ORDERS = 256, FULL = 7 };

typedef struct {
    uint8_t algorithm;
    bool four_operators;
    uint8_t sources[KILN_OPERATORS]; /* for each position, the old one that fills it, or NOBODY */
    double worth;
} Plan;

/* How much of the sound an operator makes: more when loud, and most when heard itself. */
static double weight_of(const KilnInstrument *instrument, uint32_t position)
{
    const KilnOperator *op = kiln_fm_operator(instrument, position);
    const bool silent = !op->ar || (kiln_fm_is_opn_like(instrument) && !op->enabled);

    return silent ? 0.01 : pow(0.97, op->tl) * (kiln_fm_is_carrier(instrument, position) ? 2 : 1);
}

/* Gives each position the operator that `order` names, if it would do the same job there. */
static void fill(Plan *plan, const KilnInstrument *from, const KilnInstrument *shape,
                 uint32_t order)
{
    uint32_t used = 0;

    plan->worth = 0;
    for (uint32_t position = KILN_OPERATORS; position-- > 0;) {
        const uint32_t source = order >> 2 * position & 3;
        uint32_t reached = 0;

        plan->sources[position] = NOBODY;
        if (position >= kiln_fm_operator_count(shape) || source >= kiln_fm_operator_count(from) ||
            used >> source & 1)
            continue;
        for (uint32_t target = position + 1; target < KILN_OPERATORS; target++)
            if (kiln_fm_targets(shape, position) >> target & 1 && plan->sources[target] != NOBODY)
                reached |= 1U << plan->sources[target];

        const uint32_t wanted = kiln_fm_targets(from, source);
        const bool heard = kiln_fm_is_carrier(shape, position);

        if (heard ? !kiln_fm_is_carrier(from, source) : !reached || reached & ~wanted)
            continue;
        used |= 1U << source;
        plan->sources[position] = (uint8_t)source;
        /* Only the first operator has feedback. Other things being equal, nobody moves. */
        plan->worth += weight_of(from, source) * (reached == wanted ? 1 : 0.7) *
                           (source == 0 && position != 0 ? 0.8 : 1) +
                       (source == position ? 1e-4 : 0);
    }
}

/* ESFM can be wired like the OPL, whose algorithms stand in for it. */
static void give_shape(KilnInstrument *shape, uint16_t type, const Plan *plan)
{
    shape->type = type == KILN_TYPE_ESFM ? KILN_TYPE_OPL : type;
    shape->fm.algorithm = plan->algorithm;
    shape->fm.four_operators = plan->four_operators;
}

static Plan choose_plan(const KilnInstrument *from, KilnInstrument *shape, uint16_t type)
{
    Plan plan = { .four_operators = type != KILN_TYPE_OPLL &&
                                    (type != KILN_TYPE_OPL || kiln_fm_operator_count(from) > 2) };
    Plan best = { .worth = -1 };

    give_shape(shape, type, &plan);
    for (; plan.algorithm < kiln_fm_algorithm_count(shape); plan.algorithm++) {
        give_shape(shape, type, &plan);
        for (uint32_t order = 0; order < ORDERS; order++) {
            fill(&plan, from, shape, order);
            if (plan.worth > best.worth)
                best = plan;
        }
    }
    give_shape(shape, type, &best);
    return best;
}

static void wire_esfm(KilnInstrument *to, const KilnInstrument *shape, uint8_t feedback)
{
    for (uint32_t position = 0; position < KILN_OPERATORS; position++) {
        KilnEsfmOperator *op = &to->esfm.operators[position];

        op->output_level = kiln_fm_is_carrier(shape, position) ? FULL : 0;
        op->modulation_input = !position                              ? feedback
                               : kiln_fm_targets(shape, position - 1) ? FULL
                                                                      : 0;
    }
}

/* Each step of ESFM's levels is 6 dB, or 8 steps of an operator's own level. */
static void weaken_as_esfm(const KilnCarry *carry, uint32_t source, uint32_t position)
{
    const KilnEsfmOperator *ops = carry->from->esfm.operators;
    KilnOperator *op = (KilnOperator *)kiln_fm_operator(carry->to, position);
    const bool heard = kiln_fm_is_carrier(carry->to, position) || source + 1 == KILN_OPERATORS;
    const int32_t level = heard ? ops[source].output_level : ops[source + 1].modulation_input;
    const KilnField field =
        kiln_field_ref_resolve(kiln_fm_operator_field(carry->to, position, "tl"), carry->to);
    const int32_t step = field.max == 15 ? 2 : 8;

    op->tl = (uint8_t)kiln_field_clamp(&field, op->tl + step * (FULL - (level & FULL)));
}

static void report_routing(const KilnCarry *carry, const Plan *plan)
{
    for (uint32_t source = 0; source < kiln_fm_operator_count(carry->from); source++) {
        g_autofree char *name = g_strdup_printf(_("Operator %u"), source + 1);
        uint32_t position = 0, reached = 0;

        while (position < KILN_OPERATORS && plan->sources[position] != source)
            position++;
        if (position == KILN_OPERATORS) {
            kiln_carry_lose(carry, name);
            continue;
        }
        for (uint32_t target = 0; target < KILN_OPERATORS; target++)
            if (kiln_fm_targets(carry->to, position) >> target & 1)
                reached |= 1U << plan->sources[target];
        if (kiln_fm_targets(carry->from, source) & ~reached)
            kiln_carry_lose(carry, _("Algorithm"));
    }
}

/* Routing macros hold the numbers of one family of chips. */
static const KilnMacroInfo *find_heir(const KilnCarry *carry, const KilnMacroInfo *from,
                                      const KilnMacroList *list, uint32_t group)
{
    if (from->slot == KILN_MACRO_ALGORITHM &&
        !(kiln_fm_is_opn_like(carry->from) && kiln_fm_is_opn_like(carry->to)))
        return NULL;

    const KilnMacroInfo *heir = kiln_macro_namesake(carry, from, list, group);

    return heir && (heir->max == from->max || from->slot == KILN_MACRO_VOLUME ||
                    from->display == KILN_DISPLAY_BITS)
               ? heir
               : NULL;
}

/* Volumes count down from the top in steps of 0.75 dB, and of 3 dB on the OPLL. */
static int32_t map_value(const KilnCarry *carry, const KilnMacroInfo *from, const KilnMacroInfo *to,
                         int32_t value)
{
    const int32_t fall = (from->max - value) * (carry->from->type == KILN_TYPE_OPLL ? 4 : 1);

    if (from->slot != KILN_MACRO_VOLUME)
        return value;
    return value ? to->max - (carry->to->type == KILN_TYPE_OPLL ? (fall + 2) / 4 : fall) : 0;
}

static void carry_lfo(const KilnCarry *carry)
{
    const KilnFm *from = &carry->from->fm;

    if (!kiln_fm_is_opn_like(carry->from))
        return;
    if (kiln_fm_is_opn_like(carry->to)) {
        carry->to->fm.fms = from->fms;
        carry->to->fm.ams = from->ams;
    } else if (from->fms || from->ams) {
        kiln_carry_lose(carry, from->fms ? _("Vibrato depth") : _("Tremolo depth"));
    }
    if (carry->from->type == KILN_TYPE_OPZ && (from->fms2 || from->ams2))
        kiln_carry_lose(carry, from->fms2 ? _("LFO 2 vibrato") : _("LFO 2 tremolo"));
}

void kiln_carry_fm_voice(const KilnCarry *carry)
{
    const KilnInstrument *from = carry->from;
    KilnInstrument *to = carry->to;
    kiln_auto(KilnInstrument) shape = kiln_instrument_new(to->type);
    const Plan plan = choose_plan(from, shape, to->type);
    const uint8_t feedback =
        from->type == KILN_TYPE_ESFM ? from->esfm.operators[0].modulation_input : from->fm.feedback;

    to->fm.four_operators = plan.four_operators;
    to->fm.feedback = plan.sources[0] == 0 ? feedback : 0;
    if (to->fm.feedback != feedback)
        kiln_carry_lose(carry, _("Feedback"));
    if (to->type == KILN_TYPE_ESFM)
        wire_esfm(to, shape, to->fm.feedback);
    else
        to->fm.algorithm = plan.algorithm;
    for (uint32_t position = 0; position < kiln_fm_operator_count(to); position++) {
        if (plan.sources[position] == NOBODY) {
            kiln_silence_operator(to, position);
            continue;
        }
        kiln_carry_operator(carry, plan.sources[position], position);
        if (from->type == KILN_TYPE_ESFM)
            weaken_as_esfm(carry, plan.sources[position], position);
    }
    report_routing(carry, &plan);
    carry_lfo(carry);
    if (from->type == KILN_TYPE_ESFM && from->esfm.noise)
        kiln_carry_lose(carry, _("Operator 4 noise"));
    if (from->fm.block && from->type != KILN_TYPE_OPM && from->type != KILN_TYPE_OPZ)
        kiln_carry_lose(carry, _("Block"));
    kiln_carry_macros(carry, 0, 0, find_heir, map_value);
}
