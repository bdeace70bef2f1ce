/* Nudging a sound at random. */
#pragma once

#include "core/song/song.h"

/*
 * A near relative of the instrument: its timbre and envelopes move a little, and its pitch and
 * routing stay. NULL if it has nothing that could vary.
 */
const KilnSong *kiln_edit_vary_instrument(const KilnSong *song, uint32_t index, GRand *random,
                                          GError **error);
