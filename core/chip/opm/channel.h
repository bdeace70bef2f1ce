/* What a channel of the OPM or the OPZ holds, and how that is written to the chip. */
#pragma once

#include "core/chip/fm/part.h"
#include "core/chip/opm/emulator.h"

typedef struct {
    KilnOpm chip;
    bool opz;
    /* After format 232, the OPZ has levels that glide and shifts every envelope, but no noise. */
    bool revised;
    KilnFmPart parts[KILN_OPM_CHANNELS];
    uint8_t keys[KILN_OPM_CHANNELS]; /* the operators that a note sounds, from 1 to 4 */
    double transposition;            /* in units, for the tuning and the clock */
    uint8_t lfo_waves, lfo_depths[2];

    /* The OPZ's: fixed pitches set by effect or 0, and its second registers as last set or 0. */
    uint16_t fixed[KILN_OPM_CHANNELS][KILN_OPERATORS];
    uint8_t extras[256];
} KilnOpmState;

extern const KilnFmPartClass kiln_opm_part;

/* Writes what has changed, but for the pitch and the keys. */
void kiln_opm_part_write(KilnFmPart *part);
/* Gives a fixed operator its pitch: three bits of range above eight of frequency. */
void kiln_opz_set_fixed_pitch(KilnOperator *op, int32_t pitch);
