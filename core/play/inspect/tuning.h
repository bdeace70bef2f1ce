/* What a Furnace song's channel makes of each note, found by playing them to its driver. */
#pragma once

#include "core/song/song.h"

typedef struct {
    uint32_t registers[KILN_NOTES]; /* as a raw pitch would give them */
    bool beyond[KILN_NOTES];        /* the chip is told the same as for the notes on both sides */
} KilnTuning;

/* All zero for a chip that Kiln cannot play. */
KilnTuning kiln_tuning(const KilnSong *song, uint32_t channel);
/* The width of the channel's pitch register. */
uint32_t kiln_tuning_bits(const KilnSong *song, uint32_t channel);
