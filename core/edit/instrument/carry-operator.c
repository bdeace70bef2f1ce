/*
 * One FM operator on another chip. Levels mean the same everywhere. Rates are compared as the
 * number from 0 to 63 that the envelope generator runs at for a note near C-4.
 */
#include "core/edit/instrument/carry.h"

#include "core/base/i18n.h"

#include <string.h>

enum {
    /* The OPL steps its envelopes at every sample and the OPN at every third: 1.5 octaves. */
    OPL_HEAD_START = 6,
    NO_DETUNE = 3,
    OPLL_HELD = 8,
    SLOW_DECAY = 8, /* a second decay below this is nearer to holding than to releasing */
    HALF_SINE = 1,
};

static int32_t key_scaling(const KilnInstrument *instrument, const KilnOperator *op)
{
    return kiln_fm_is_opn_like(instrument) ? 17 >> (3 - (op->rs & 3))
                                           : OPL_HEAD_START + (op->ksr ? 9 : 2);
}

/* `unit` is what one step of a setting adds to the rate. 0 stands still on every chip. */
typedef struct {
    int32_t unit, offset, top;
} RateScale;

static RateScale scale_of(const KilnInstrument *instrument, const KilnOperator *op, bool release)
{
    const int32_t scaling = key_scaling(instrument, op);

    if (!kiln_fm_is_opn_like(instrument))
        return (RateScale){ 4, scaling, 15 };
    return release ? (RateScale){ 4, scaling + 2, 15 } : (RateScale){ 2, scaling, 31 };
}

static uint8_t carry_rate(RateScale from, RateScale to, int32_t rate)
{
    const int32_t wanted = (rate * from.unit + from.offset - to.offset + to.unit / 2) / to.unit;

    if (rate <= 0 || rate >= from.top)
        return rate <= 0 ? 0 : (uint8_t)to.top;
    return (uint8_t)CLAMP(wanted, 1, to.top);
}

static int32_t map_operator_macro(const KilnCarry *carry, const KilnMacroInfo *from,
                                  const KilnMacroInfo *to G_GNUC_UNUSED, int32_t value)
{
    static const KilnOperator plain = { 0 };
    const int32_t code = (from->slot - KILN_COMMON_MACROS) % KILN_OPERATOR_MACROS;
    const bool release = code == KILN_OP_MACRO_RR;

    if (code == KILN_OP_MACRO_AR || code == KILN_OP_MACRO_DR || release)
        return carry_rate(scale_of(carry->from, &plain, release),
                          scale_of(carry->to, &plain, release), value);
    return value;
}

static void carry_envelope(const KilnCarry *carry, uint32_t position, KilnOperator *to)
{
    const KilnOperator *from = kiln_fm_operator(carry->from, position);
    const bool from_opn = kiln_fm_is_opn_like(carry->from), to_opn = kiln_fm_is_opn_like(carry->to);
    const bool held = from_opn ? from->d2r < SLOW_DECAY : kiln_fm_is_held(carry->from, position);

    to->rs = !to_opn ? 0 : from_opn ? from->rs : from->ksr ? 2 : 0;
    to->ksr = !to_opn && (from_opn ? from->rs >= 2 : from->ksr);

    const RateScale rates = scale_of(carry->from, from, false);
    const RateScale new_rates = scale_of(carry->to, to, false);

    to->ar = carry_rate(rates, new_rates, from->ar);
    to->dr = carry_rate(rates, new_rates, from->dr);
    to->sl = from->sl;
    to->rr = carry_rate(scale_of(carry->from, from, true), scale_of(carry->to, to, true), from->rr);
    if (to_opn) {
        to->d2r = from_opn ? from->d2r : held ? 0 : carry_rate(rates, new_rates, from->rr);
        return;
    }
    /* A note that is not held goes on falling at the release rate. */
    if (from_opn && !held && from->sl < 15)
        to->rr = carry_rate(rates, new_rates, from->d2r);
    if (from_opn && from->d2r && from->sl < 15)
        kiln_carry_lose(carry, _("Decay 2"));
    if (carry->to->type == KILN_TYPE_OPLL)
        to->ssg = held ? OPLL_HELD : 0;
    else
        to->sus = held;
}

/* The OPLL keeps its half sines among the voice's settings. */
static uint8_t *opll_wave(KilnInstrument *instrument, uint32_t position)
{
    return position ? &instrument->fm.fms : &instrument->fm.ams;
}

static void carry_wave(const KilnCarry *carry, uint32_t from_position, uint32_t to_position)
{
    /* For each of the OPL's waves, the OPZ's that is like it; 0 if none is. */
    static const uint8_t on_opz[] = { 0, 2, 0, 0, 4, 6, 0, 0 };
    const KilnInstrument *from = carry->from;
    KilnOperator *to = (KilnOperator *)kiln_fm_operator(carry->to, to_position);
    const uint8_t stored = kiln_fm_operator(from, from_position)->ws & 7;
    uint8_t wave = stored; /* as the OPL numbers them */

    if (from->type == KILN_TYPE_OPLL)
        wave = (from_position ? from->fm.fms : from->fm.ams) & 1;
    else if (from->type == KILN_TYPE_OPN || from->type == KILN_TYPE_OPM)
        return;
    else if (from->type == KILN_TYPE_OPZ)
        wave = (const uint8_t[]){ 0, 0, 1, 1, 4, 4, 5, 5 }[stored];

    bool kept = from->type != KILN_TYPE_OPZ || on_opz[wave] == stored;

    if (carry->to->type == KILN_TYPE_OPLL) {
        *opll_wave(carry->to, to_position) = wave == HALF_SINE;
        kept &= wave <= HALF_SINE;
    } else if (kiln_fm_is_opn_like(carry->to)) {
        to->ws = carry->to->type == KILN_TYPE_OPZ ? on_opz[wave] : 0;
        kept &= to->ws || !wave;
    } else {
        to->ws = wave;
    }
    if (!kept)
        kiln_carry_lose(carry, _("Wave"));
}

static const KilnChoice *choice_of(const KilnField *field, int32_t value)
{
    const KilnChoice *choice = field->choices;

    while (choice && choice->label && choice->value != value)
        choice++;
    return choice && choice->label ? choice : NULL;
}

/* A setting goes over if the other chip has it under the same name, and a choice by its name. */
static void carry_setting(const KilnCarry *carry, KilnFieldRef from, KilnFieldRef to,
                          int32_t neutral)
{
    const KilnField field = kiln_field_ref_resolve(from, carry->from);
    const KilnField heir = kiln_field_ref_resolve(to, carry->to);
    int32_t value = kiln_field_ref_get(from, carry->from);
    const KilnChoice *chosen = choice_of(&field, value);

    if (!kiln_field_ref_applies(from, carry->from) || value == neutral)
        return;
    if (!kiln_field_ref_applies(to, carry->to) || !g_str_equal(field.label, heir.label)) {
        kiln_carry_lose(carry, _(field.label));
        return;
    }
    for (const KilnChoice *choice = heir.choices; chosen && choice && choice->label; choice++)
        if (g_str_equal(choice->label, chosen->label))
            value = choice->value;
    kiln_field_ref_set(to, carry->to, kiln_field_clamp(&heir, value));
}

static void carry_settings(const KilnCarry *carry, uint32_t from_position, uint32_t to_position)
{
    static const struct {
        const char *key;
        int32_t neutral;
        bool esfm;
    } settings[] = {
        { "dt", NO_DETUNE }, { "dt2", 0 },         { "am", 0 },           { "vib", 0 },
        { "ksl", 0 },        { "ssg", 0 },         { "dam", 0 },          { "dvb", 0 },
        { "egt", 0 },        { "kvs", 2 },         { "delay", 0, true },  { "fixed", 0, true },
        { "left", 1, true }, { "right", 1, true }, { "coarse", 0, true }, { "detune", 0, true },
    };

    for (size_t i = 0; i < G_N_ELEMENTS(settings); i++) {
        const KilnFieldRef from =
            kiln_fm_operator_field(carry->from, from_position, settings[i].key);
        const KilnFieldRef to = kiln_fm_operator_field(carry->to, to_position, settings[i].key);

        if (!settings[i].esfm)
            carry_setting(carry, from, to, settings[i].neutral);
        else if (carry->from->type == KILN_TYPE_ESFM && kiln_field_ref_applies(from, carry->from) &&
                 kiln_field_ref_get(from, carry->from) != settings[i].neutral)
            kiln_carry_lose(carry, _(from.field->label));
    }
}

static bool is_opll_carrier(const KilnInstrument *instrument, uint32_t position)
{
    return instrument->type == KILN_TYPE_OPLL && position == 1;
}

static void carry_level(const KilnCarry *carry, uint32_t from_position, uint32_t to_position)
{
    const KilnOperator *from = kiln_fm_operator(carry->from, from_position);
    KilnOperator *to = (KilnOperator *)kiln_fm_operator(carry->to, to_position);
    /* The OPLL's carrier has steps of 3 dB in place of 0.75. */
    const int32_t level = from->tl * (is_opll_carrier(carry->from, from_position) ? 4 : 1);
    const bool enabled = from->enabled || !kiln_fm_is_opn_like(carry->from);

    if (is_opll_carrier(carry->to, to_position))
        to->tl = (uint8_t)MIN((level + 2) / 4, 15);
    else
        to->tl = (uint8_t)MIN(level, kiln_fm_is_opn_like(carry->to) ? 127 : 63);
    if (kiln_fm_is_opn_like(carry->to))
        to->enabled = enabled;
    else if (!enabled)
        to->ar = 0;
}

static void carry_multiple(const KilnCarry *carry, const KilnOperator *from, KilnOperator *to)
{
    /* The OPL has no 11, 13 or 14, and plays these in their place. */
    static const uint8_t on_opl[] = { 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 10, 12, 12, 15, 15 };
    const uint8_t multiple = from->mult & 15;
    const bool from_opn = kiln_fm_is_opn_like(carry->from), to_opn = kiln_fm_is_opn_like(carry->to);

    to->mult = from_opn == to_opn ? multiple : on_opl[multiple];
    if (from_opn && to->mult != multiple)
        kiln_carry_lose(carry, _("Multiple"));
}

static void clear_operator(KilnInstrument *instrument, uint32_t index)
{
    KilnOperator *op = &instrument->fm.operators[index];

    memset(op, 0, sizeof *op);
    op->enabled = true;
    op->dt = NO_DETUNE;
    op->kvs = 2;
    for (uint32_t code = 0; code < KILN_OPERATOR_MACROS; code++)
        KILN_TAKE(&instrument->macros[KILN_OPERATOR_SLOT(index, code)], NULL);
}

void kiln_silence_operator(KilnInstrument *instrument, uint32_t position)
{
    const uint32_t index = kiln_fm_operator_index(instrument, position);
    KilnOperator *op = &instrument->fm.operators[index];

    clear_operator(instrument, index);
    op->tl = kiln_fm_is_opn_like(instrument)         ? 127
             : is_opll_carrier(instrument, position) ? 15
                                                     : 63;
    op->mult = 1;
    op->rr = 15;
}

/* ESFM's routing belongs to the place, and stays there. */
static void copy_operator(const KilnCarry *carry, uint32_t from, uint32_t to)
{
    KilnEsfmOperator *extra = &carry->to->esfm.operators[to];
    const KilnEsfmOperator place = *extra;

    carry->to->fm.operators[to] = carry->from->fm.operators[from];
    if (carry->to->type == KILN_TYPE_ESFM) {
        *extra = carry->from->esfm.operators[from];
        extra->modulation_input = place.modulation_input;
        extra->output_level = place.output_level;
    }
    for (uint32_t code = 0; code < KILN_OPERATOR_MACROS; code++)
        KILN_TAKE(&carry->to->macros[KILN_OPERATOR_SLOT(to, code)],
                  KILN_REF(carry->from->macros[KILN_OPERATOR_SLOT(from, code)]));
}

void kiln_carry_operator(const KilnCarry *carry, uint32_t from_position, uint32_t to_position)
{
    const uint32_t from = kiln_fm_operator_index(carry->from, from_position);
    const uint32_t to = kiln_fm_operator_index(carry->to, to_position);

    if (carry->from->type == carry->to->type) {
        copy_operator(carry, from, to);
        if (carry->to->type != KILN_TYPE_OPLL)
            return;
    } else {
        clear_operator(carry->to, to);
        carry_envelope(carry, from_position, &carry->to->fm.operators[to]);
        carry_multiple(carry, &carry->from->fm.operators[from], &carry->to->fm.operators[to]);
        carry_settings(carry, from_position, to_position);
        kiln_carry_macros(carry, from_position + 1, to_position + 1, kiln_macro_namesake,
                          map_operator_macro);
    }
    carry_level(carry, from_position, to_position);
    carry_wave(carry, from_position, to_position);
}
