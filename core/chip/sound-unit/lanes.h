/* For the Sound Unit's emulator: the samples of all channels, side by side. */
#pragma once

#include "core/chip/sound-unit/emulator.h"

/* No timer may fire within these samples, and `levels` must have room for one more. */
void kiln_su_play(KilnSu *su, const KilnSuBoard *board, KilnSuShorts *levels, uint32_t count);
