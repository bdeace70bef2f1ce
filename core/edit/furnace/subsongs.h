/* Edits of a Furnace song's subsongs and grooves. Those with a GError return NULL on failure. */
#pragma once

#include "core/song/song.h"

/* Each puts the new one after `subsong`. An empty one takes over its tempo and channel layout. */
const KilnSong *kiln_edit_add_subsong(const KilnSong *song, uint32_t subsong, GError **error);
const KilnSong *kiln_edit_duplicate_subsong(const KilnSong *song, uint32_t subsong, GError **error);
const KilnSong *kiln_edit_remove_subsong(const KilnSong *song, uint32_t subsong, GError **error);
const KilnSong *kiln_edit_move_subsong(const KilnSong *song, uint32_t from, uint32_t to);

/* The stored grooves, which 09xx chooses among. An `index` of one past the last adds one. */
const KilnSong *kiln_edit_stored_groove(const KilnSong *song, uint32_t index,
                                        const KilnGroove *groove, GError **error);
/* Effects that chose it go too, and those that choose a later one follow that. */
const KilnSong *kiln_edit_remove_groove(const KilnSong *song, uint32_t index);

/* At its start, taking four rows for a beat if it has no beats. */
double kiln_subsong_bpm(const KilnSubsong *subsong);
/* Changes the tick rate to give that tempo, as nearly as its range allows. */
const KilnSong *kiln_edit_bpm(const KilnSong *song, uint32_t subsong, double bpm);
