/*
 * The ESFM's feedback has no memory. For every sample the chip plays the 28 before it again, from
 * silence and at the present level. So all samples can be worked out side by side, in lanes.
 */
#pragma once

#include "core/chip/opl/slot.h"

/* A piece of the first operators of eight channels. */
typedef struct {
    KilnWords phases[KILN_OPL_PIECE];
    KilnFloats amplitudes[KILN_OPL_PIECE];
    KilnWords modulations[KILN_OPL_PIECE]; /* the result */
} KilnEsfmFirsts;

/* `inputs` are the lanes' modulation levels, from 0 for none to 7. */
void kiln_esfm_feed_back(KilnEsfmFirsts *firsts, const KilnFmOperator *op,
                         const uint8_t inputs[KILN_LANES], uint32_t count);
