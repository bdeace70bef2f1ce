/* What the OPL family plays for a note without an instrument. Songs rely on these sounds. */
#pragma once

#include "core/chip/driver.h"

/* Call it off the audio thread first. */
void kiln_fm_prepare_fallbacks(void);
/* The voice's instrument, or else the fallback of a type: OPL, OPL drums, OPLL or ESFM. */
const KilnInstrument *kiln_fm_instrument(const KilnVoice *voice, KilnInstrumentTypeId type);
