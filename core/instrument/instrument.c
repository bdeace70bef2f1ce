#include "core/instrument/instrument.h"

KilnInstrument *kiln_instrument_new(uint16_t type)
{
    KilnInstrument *instrument = KILN_NEW(KilnInstrument, type);

    instrument->name = kiln_text_new("");
    instrument->type = type;
    return instrument;
}
