/*
 * The ESFM's feedback has no memory. For every sample the chip plays the 28 before it again, from
 * silence and at the present level. So all samples can be worked out side by side, in lanes.
 */
#pragma once

#include "core/chip/opl/slot.h"

/*
 * Gives the modulations of a piece of the first operators, from their amplitude at each sample.
 * `inputs` are the lanes' modulation levels, from 0 for none to 7. Both arrays hold a whole piece.
 */
void kiln_esfm_feed_back(const KilnFmOperator *op, const uint8_t inputs[KILN_LANES],
                         KilnFloats *amplitudes, KilnWords *modulations, uint32_t count);
