/* From a Future Composer machine to the stage's POKEY. */
#pragma once

#include "core/play/stage.h"
#include "core/song/futurecomposer/machine.h"

/* Sets the chip's registers, and returns the length of a PAL frame in the mixer's frames. */
double kiln_fc_output(KilnStage *stage, const KilnFcMemory *memory);
