#include "core/instrument/macro-rows.h"
#include "core/instrument/type.h"

static uint32_t common_conditions(const KilnInstrument *instrument)
{
    const KilnMacro *pan = instrument->macros[KILN_MACRO_PAN_LEFT];
    const bool absolute_duty = instrument->type == KILN_TYPE_SID3 ? instrument->sid3.absolute_duty
                                                                  : instrument->c64.absolute_duty;

    return (absolute_duty ? ABSOLUTE_DUTY : 0) |
           (instrument->c64.absolute_cutoff ? ABSOLUTE_CUTOFF : 0) |
           (pan && pan->mode ? CENTRED_PAN : 0) |
           (kiln_instrument_plays_wavetables(instrument) ? WAVETABLE : 0);
}

static uint32_t operator_conditions(const KilnInstrument *instrument, uint32_t index)
{
    const KilnOperator *op = &instrument->fm.operators[index];

    switch (instrument->type) {
    case KILN_TYPE_OPLL:
        return index == 1 ? OPLL_CARRIER : 0;
    case KILN_TYPE_OPZ:
        return !op->egt ? 0 : op->sus ? OWN_PITCH : FIXED_PITCH;
    case KILN_TYPE_ESFM:
        return instrument->esfm.operators[index].fixed ? FIXED_PITCH : OWN_PITCH;
    case KILN_TYPE_SID3:
        return instrument->sid3.filters[index].absolute_cutoff ? ABSOLUTE_CUTOFF : 0;
    default:
        return 0;
    }
}

static void add_rows(KilnMacroList *list, const KilnInstrument *instrument,
                     const KilnMacroInfo *rows, uint32_t first_slot, uint32_t group,
                     uint32_t conditions)
{
    for (const KilnMacroInfo *row = rows; row && row->label; row++) {
        const KilnMacro *macro = instrument->macros[first_slot + row->slot];
        const uint32_t holding = conditions | (macro && macro->mode == 1 ? OWN_MODE : 0);

        if ((row->when && !(row->when & holding)) || (row->unless & holding))
            continue;

        KilnMacroInfo *info = &list->rows[list->count++];

        *info = *row;
        info->slot = (uint8_t)(first_slot + row->slot);
        info->group = (uint8_t)group;
    }
}

/* Each drum of the OPL sounds one operator, which plays the first set of macros. */
static uint32_t group_count(const KilnInstrument *instrument)
{
    if (instrument->type == KILN_TYPE_OPL_DRUMS)
        return 1;
    return instrument->type == KILN_TYPE_SID3 ? KILN_SID3_FILTERS
                                              : kiln_fm_operator_count(instrument);
}

void kiln_instrument_list_macros(const KilnInstrument *instrument, KilnMacroList *list)
{
    list->count = 0;
    if (instrument->type >= KILN_TYPE_LIMIT)
        return;

    const KilnTypeMacros *macros = &kiln_type_macros[instrument->type];

    add_rows(list, instrument, macros->common, 0, 0, common_conditions(instrument));
    for (uint32_t position = 0; position < group_count(instrument); position++) {
        const uint32_t index = kiln_fm_operator_index(instrument, position);

        add_rows(list, instrument, macros->operators, KILN_OPERATOR_SLOT(index, 0), position + 1,
                 operator_conditions(instrument, index));
    }
}

const KilnMacroInfo *kiln_macro_list_find(const KilnMacroList *list, uint32_t slot)
{
    for (size_t i = 0; i < list->count; i++)
        if (list->rows[i].slot == slot)
            return &list->rows[i];
    return NULL;
}

char *kiln_macro_group_name(uint16_t type, uint32_t group)
{
    if (type == KILN_TYPE_OPL_DRUMS)
        return g_strdup(_("Operator"));
    return g_strdup_printf(type == KILN_TYPE_SID3 ? _("Filter %u") : _("Operator %u"), group);
}

char *kiln_macro_info_name(const KilnMacroInfo *info, int32_t index)
{
    if (!info->names || index < 0)
        return NULL;

    g_auto(GStrv) names = g_strsplit(_(info->names), "|", -1);

    return (guint)index < g_strv_length(names) ? g_strdup(names[index]) : NULL;
}
