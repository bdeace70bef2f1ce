/* The effects that mean the same on every chip, and act with their cell. */
#pragma once

#include "core/play/furnace/channel.h"

/* What the effects of one cell tell each other, and the note that follows them. */
typedef struct {
    KilnSequencerChannel *channel;
    const KilnCompat *compat;
    uint8_t code, value; /* of the effect at hand */

    bool starts_note;
    bool asked_glide;    /* by 03 or 06 */
    bool asked_shortcut; /* by E1 or E2 */
    uint8_t last_slide;  /* the code, with all glides as 03 */
    int32_t volume;      /* the volume column, as a target */
} KilnCellState;

enum {
    KILN_EFFECT_GLIDE = 0x03,
    KILN_EFFECT_GLIDE_AND_VOLUME = 0x06,
    KILN_EFFECT_VOLUME_GLIDE = 0xD3,
    KILN_EFFECT_FAST_VOLUME_GLIDE,
    KILN_EFFECT_LEGATO = 0xEA,
    KILN_EFFECT_DELAY = 0xED,
};

void kiln_effect_apply(KilnCellState *cell, KilnEffectTiming timing);
