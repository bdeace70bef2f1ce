/* What effects are doing to a channel's note at the moment. */
#pragma once

typedef enum {
    KILN_PITCH_RISES = 1 << 0,
    KILN_PITCH_FALLS = 1 << 1,
    KILN_PITCH_WOBBLES = 1 << 2, /* vibrato */
    KILN_PITCH_STEPS = 1 << 3,   /* an arpeggio */
    KILN_VOLUME_RISES = 1 << 4,
    KILN_VOLUME_FALLS = 1 << 5,
    KILN_VOLUME_WOBBLES = 1 << 6, /* tremolo */
} KilnMotion;
