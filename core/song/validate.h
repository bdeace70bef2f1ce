/* What the player and the editors may rely on in any song, wherever it came from. */
#pragma once

#include "core/song/song.h"

/*
 * Counts are within their limits, every subsong has a track for each channel, numbers are finite
 * and samples have all their data. References from cells and instruments may lead nowhere.
 */
bool kiln_song_validate(const KilnSong *song, GError **error);
