/* Which operators of an FM voice modulate which. Positions count as musicians do, from 0. */
#pragma once

#include "core/instrument/feature-table.h"

/* How many algorithms the instrument can choose among; 1 where the routing is not a choice. */
uint32_t kiln_fm_algorithm_count(const KilnInstrument *instrument);
/* A bit for the position of each operator that this one modulates. They all come after it. */
uint32_t kiln_fm_targets(const KilnInstrument *instrument, uint32_t position);
const KilnOperator *kiln_fm_operator(const KilnInstrument *instrument, uint32_t position);
/* A field of that operator, from FM or else from EF. */
KilnFieldRef kiln_fm_operator_field(const KilnInstrument *instrument, uint32_t position,
                                    const char *key);
/* Whether rates have five bits and there is a second decay, as on the OPN, OPM and OPZ. */
bool kiln_fm_is_opn_like(const KilnInstrument *instrument);
/* Whether the envelope waits at the sustain level, on the chips where that is a switch. */
bool kiln_fm_is_held(const KilnInstrument *instrument, uint32_t position);
