/* The part of the FM engine that works on one envelope at a time: its changes of stage. */
#pragma once

#include "core/chip/fm/engine.h"

/* How each family counts an envelope's level. */
typedef struct {
    int16_t silent, end; /* from `end` on, it is over */
    uint8_t unit_bits;   /* a step is this many bits coarser than attenuation */
    uint8_t instant_rate;
} KilnFmScale;

static inline KilnFmScale kiln_fm_scale(KilnFmFamily family)
{
    return family == KILN_FM_OPLL  ? (KilnFmScale){ 127, 124, 2, 60 }
           : family == KILN_FM_OPL ? (KilnFmScale){ 511, 504, 1, 60 }
                                   : (KilnFmScale){ KILN_FM_SILENT, 1008, 0, 62 };
}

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

/* Makes the table that all engines share. The first call must be off the audio thread. */
void kiln_fm_prepare_envelopes(void);
/* Moves on each envelope whose stage is over, in the operators that have a bit in `ops`. */
void kiln_fm_settle(KilnFmEngine *engine, uint32_t ops);
