/*
 * Edits of the instrument list. What is added goes to the end, so no number changes; removing and
 * moving renumber every pattern and folder to match. Those with a GError return NULL on failure.
 */
#pragma once

#include "core/song/song.h"

/* Adds a reference to `instrument`. */
const KilnSong *kiln_edit_add_instrument(const KilnSong *song, const KilnInstrument *instrument,
                                         GError **error);
const KilnSong *kiln_edit_duplicate_instrument(const KilnSong *song, uint32_t index,
                                               GError **error);
/*
 * Adds the instruments of `source`, such as an instrument file, with its wavetables and samples.
 * Those that the song has already are used instead of being added again.
 */
const KilnSong *kiln_edit_import_instruments(const KilnSong *song, const KilnSong *source,
                                             GError **error);
/* Cells that named the instrument are left without one. */
const KilnSong *kiln_edit_remove_instrument(const KilnSong *song, uint32_t index);
const KilnSong *kiln_edit_move_instrument(const KilnSong *song, uint32_t from, uint32_t to);
const KilnSong *kiln_edit_rename_instrument(const KilnSong *song, uint32_t index, const char *name);
