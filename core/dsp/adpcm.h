/* The 4-bit adaptive codings, one code at a time: for chips that decode as they play. */
#pragma once

#include <stdint.h>

/* A decoder's state. All zero is the state at the start of a sample. */
typedef struct {
    int32_t level; /* in 16 bits, whatever the coding's own width */
    int32_t step;  /* the step's size or index, counted from its first value */
} KilnAdpcm;

/* Takes a code from 0 to 15 and returns the new level. */
typedef int32_t KilnAdpcmStep(KilnAdpcm *state, int32_t code);

KilnAdpcmStep kiln_adpcm_a_step, kiln_adpcm_b_step, kiln_ymz_step, kiln_vox_step, kiln_ima_step,
    kiln_qsound_step, kiln_k053260_step;
