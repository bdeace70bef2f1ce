/* Funktracker's two KilnConversions. */
#pragma once

#include "core/song/song.h"

/* Plays the song and writes down what is heard, for a generic DAC per channel. */
const KilnSong *kiln_fnk_to_furnace(const KilnSong *song, GPtrArray *losses, GError **error);
/* Follows the first subsong row by row. What is no sample already is recorded as one. */
const KilnSong *kiln_fnk_from_furnace(const KilnSong *song, GPtrArray *losses, GError **error);
