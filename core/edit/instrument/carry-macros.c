#include "core/edit/instrument/carry.h"

#include "core/base/i18n.h"
#include "core/instrument/macro-shape.h"

#include <stdlib.h>

void kiln_carry_lose(const KilnCarry *carry, const char *name)
{
    if (carry->losses && !g_ptr_array_find_with_equal_func(carry->losses, name, g_str_equal, NULL))
        g_ptr_array_add(carry->losses, g_strdup(name));
}

/* A shorter list of bits or values is the beginning of the longer one. */
static bool names_agree(const char *a, const char *b)
{
    return a && b ? g_str_has_prefix(a, b) || g_str_has_prefix(b, a) : a == b;
}

const KilnMacroInfo *kiln_macro_namesake(const KilnCarry *carry G_GNUC_UNUSED,
                                         const KilnMacroInfo *from, const KilnMacroList *list,
                                         uint32_t group)
{
    for (const KilnMacroInfo *row = list->rows; row < list->rows + list->count; row++)
        if (row->group == group && g_str_equal(row->label, from->label) &&
            row->display == from->display && names_agree(row->names, from->names))
            return row;
    return NULL;
}

static int32_t map_within(const KilnCarry *carry, const KilnMacroInfo *from,
                          const KilnMacroInfo *to, KilnMacroMap map, int32_t value)
{
    if (to->display == KILN_DISPLAY_ARPEGGIO || to->display == KILN_DISPLAY_PITCH)
        return value;
    if (to->display == KILN_DISPLAY_BITS)
        return value & to->max;
    value = map(carry, from, to, CLAMP(value, from->min, from->max));
    return CLAMP(value, to->min, to->max);
}

/* Rates that count in the macro's own unit keep their times when its span changes. */
static void scale_rates(KilnMacro *macro, int64_t old_span)
{
    static const uint8_t rates[] = { KILN_ADSR_ATTACK, KILN_ADSR_DECAY, KILN_ADSR_SUSTAIN_DECAY,
                                     KILN_ADSR_RELEASE, KILN_LFO_RATE };
    const int64_t span =
        llabs((int64_t)macro->values[KILN_MACRO_TOP] - macro->values[KILN_MACRO_BOTTOM]);

    for (size_t i = 0; i < G_N_ELEMENTS(rates) && old_span; i++)
        macro->values[rates[i]] =
            (int32_t)CLAMP(macro->values[rates[i]] * span / old_span, 0, INT32_MAX);
}

static const KilnMacro *map_macro(const KilnCarry *carry, const KilnMacroInfo *from,
                                  const KilnMacroInfo *to, KilnMacroMap map)
{
    KilnMacro *macro = kiln_macro_draft(carry->from->macros[from->slot]);
    int32_t *values = macro->values;
    const int64_t span = llabs((int64_t)values[KILN_MACRO_TOP] - values[KILN_MACRO_BOTTOM]);
    const bool sequence = macro->kind == KILN_MACRO_SEQUENCE;

    for (uint32_t i = 0; i < (sequence ? macro->length : KILN_MACRO_TOP + 1U); i++)
        values[i] = map_within(carry, from, to, map, values[i]);
    if (!sequence && macro->output_units) {
        values[KILN_ADSR_SUSTAIN_LEVEL] =
            map_within(carry, from, to, map, values[KILN_ADSR_SUSTAIN_LEVEL]);
        scale_rates(macro, span);
    }
    return macro;
}

void kiln_carry_macros(const KilnCarry *carry, uint32_t from_group, uint32_t to_group,
                       KilnMacroHeir find_heir, KilnMacroMap map)
{
    g_autofree KilnMacroList *lists = g_new(KilnMacroList, 2);

    kiln_instrument_list_macros(carry->from, &lists[0]);
    kiln_instrument_list_macros(carry->to, &lists[1]);
    for (const KilnMacroInfo *row = lists->rows; row < lists->rows + lists->count; row++) {
        if (row->group != from_group || !carry->from->macros[row->slot])
            continue;

        const KilnMacroInfo *heir = find_heir(carry, row, &lists[1], to_group);
        g_autofree char *name = g_strdup_printf(_("the “%s” macro"), _(row->label));

        if (heir)
            KILN_TAKE(&carry->to->macros[heir->slot], map_macro(carry, row, heir, map));
        else
            kiln_carry_lose(carry, name);
    }
}
