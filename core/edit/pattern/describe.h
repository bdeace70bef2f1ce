/* What a cell means, in words. */
#pragma once

#include "core/song/grid.h"

typedef enum {
    KILN_FIT_GOOD,
    KILN_FIT_WRONG_TYPE, /* made for another chip */
    KILN_FIT_MISSING,
} KilnFit;

/* Whether the instrument with that number can play on a channel. */
KilnFit kiln_instrument_fit(const KilnSong *song, uint32_t channel, uint32_t instrument);
/* False on a chip that Kiln cannot play yet, where an unknown effect need not be a mistake. */
bool kiln_knows_all_effects(const KilnSong *song, uint32_t channel);

/* Explains the column under the cursor, in UTF-8; empty in a song without subsongs. Free it. */
char *kiln_describe_cell(const KilnSong *song, KilnCursor cursor);
