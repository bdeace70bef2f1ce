/* The instrument that a user is given on adding one. */
#pragma once

#include "core/instrument/instrument.h"

/* The defaults, but where those are another chip's: then a plain tone within this chip's ranges. */
KilnInstrument *kiln_instrument_new_fresh(uint16_t type);
