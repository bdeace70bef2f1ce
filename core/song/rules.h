/* What each dialect does in its own way behind grid.h and validate.h. */
#pragma once

#include "core/song/grid.h"
#include "core/song/validate.h"

typedef struct {
    uint32_t (*row_count)(const KilnSong *song, uint32_t subsong);
    uint32_t (*order_count)(const KilnSong *song, uint32_t subsong, uint32_t channel);
    uint32_t (*order_start)(const KilnSong *song, uint32_t subsong, uint32_t channel,
                            uint32_t order);
    KilnPlace (*place)(const KilnSong *song, uint32_t subsong, uint32_t channel, uint32_t row);
    /* Stores cells, which differ from those there, from `place` down to its pattern's end at most.
     */
    bool (*write)(KilnSong *draft, uint32_t subsong, uint32_t channel, const KilnPlace *place,
                  const KilnCell *cells, uint32_t count, GError **error);
    /* Optional: checks the song's `native` values, after everything else has passed. */
    void (*check)(KilnCheck *check, const KilnSong *song);
    /* Optional: as kiln_song_sample(), where samples do not lie in the song's list. */
    const KilnSample *(*sample)(const KilnSong *song, uint32_t number);
} KilnSongRules;

const KilnSongRules *kiln_song_rules(KilnDialectId dialect);
