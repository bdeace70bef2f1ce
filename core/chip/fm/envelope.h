/* The part of the FM engine that works on one envelope at a time: its changes of stage. */
#pragma once

#include "core/chip/fm/engine.h"

/* Which of an operator's `increments` a value of the envelope counter takes. */
static inline uint32_t kiln_fm_beat(uint32_t counter)
{
    return counter % 2 ? counter / 2 % 2
                       : 1 + (uint32_t)__builtin_ctz(counter | 1U << (KILN_FM_BEATS - 2));
}

/* All ones in the lanes whose stage has run its course. */
KILN_VECTOR_INLINE KilnInts kiln_fm_stage_is_over(const KilnFmOperator *op)
{
    return kiln_negative((op->limit - 1 - op->level) | ((op->level - 1) & op->attacking));
}

/* Moves on every envelope whose stage is over. */
void kiln_fm_settle(KilnFmEngine *engine);
