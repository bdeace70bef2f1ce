#include "core/instrument/fm-routing.h"

bool kiln_fm_is_opn_like(const KilnInstrument *instrument)
{
    return instrument->type == KILN_TYPE_OPN || instrument->type == KILN_TYPE_OPM ||
           instrument->type == KILN_TYPE_OPZ;
}

uint32_t kiln_fm_algorithm_count(const KilnInstrument *instrument)
{
    if (kiln_fm_is_opn_like(instrument))
        return 8;
    return instrument->type == KILN_TYPE_OPL ? kiln_fm_operator_count(instrument) : 1;
}

uint32_t kiln_fm_targets(const KilnInstrument *instrument, uint32_t position)
{
    /* For each algorithm, a digit per operator, of which the lowest is operator 1's. */
    static const uint16_t opn[] = { 0x842, 0x844, 0x848, 0x882, 0x802, 0x00e, 0x002, 0x000 };

    if (position + 1 >= kiln_fm_operator_count(instrument))
        return 0;
    if (kiln_fm_is_opn_like(instrument))
        return opn[instrument->fm.algorithm % G_N_ELEMENTS(opn)] >> 4 * position & 15;
    /* On the other chips an operator can reach only the next. */
    if (instrument->type == KILN_TYPE_ESFM)
        return instrument->esfm.operators[position + 1].modulation_input ? 2U << position : 0;
    return kiln_fm_is_carrier(instrument, position) ? 0 : 2U << position;
}

const KilnOperator *kiln_fm_operator(const KilnInstrument *instrument, uint32_t position)
{
    return &instrument->fm.operators[kiln_fm_operator_index(instrument, position)];
}

KilnFieldRef kiln_fm_operator_field(const KilnInstrument *instrument, uint32_t position,
                                    const char *key)
{
    const uint32_t record = kiln_fm_operator_index(instrument, position);
    const KilnFieldRef ref = kiln_field_ref_find("FM", "operators", record, key);

    return ref.field ? ref : kiln_field_ref_find("EF", "operators", record, key);
}

bool kiln_fm_is_held(const KilnInstrument *instrument, uint32_t position)
{
    const KilnOperator *op = kiln_fm_operator(instrument, position);

    return instrument->type == KILN_TYPE_OPLL ? op->ssg & 8 : op->sus;
}
