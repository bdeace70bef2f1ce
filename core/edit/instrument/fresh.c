#include "core/edit/instrument/fresh.h"

#include "core/instrument/fm-routing.h"

/* The FM defaults are an OPN voice, whose rates and levels the OPL family has no room for. */
KilnInstrument *kiln_instrument_new_fresh(uint16_t type)
{
    KilnInstrument *instrument = kiln_instrument_new(type);
    const bool drums = type == KILN_TYPE_OPL_DRUMS;
    const uint32_t count = kiln_fm_operator_count(instrument);

    if (!count || kiln_fm_is_opn_like(instrument))
        return instrument;
    for (uint32_t i = 0; i < KILN_OPERATORS; i++) {
        KilnOperator *op = &instrument->fm.operators[i];
        const bool heard = drums || i + 1 == count || i + 1 == KILN_OPERATORS;

        op->tl = heard ? 0 : i + 2 == count ? 22 : 40;
        op->mult = 1;
        op->ar = 15;
        op->dr = drums ? 7 : 3;
        op->sl = drums ? 15 : 2;
        op->rr = heard ? 7 : 4;
        op->sus = !drums && type != KILN_TYPE_OPLL;
        op->ssg = type == KILN_TYPE_OPLL ? 8 : 0;
    }
    return instrument;
}
