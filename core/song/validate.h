/* What the player and the editors may rely on in any song, wherever it came from. */
#pragma once

#include "core/song/song.h"

/*
 * Counts are within their limits, every subsong has a track for each channel, numbers are finite
 * and samples have all their data. References from cells and instruments may lead nowhere.
 */
bool kiln_song_validate(const KilnSong *song, GError **error);

/* A validation under way, for the dialects' own checks. It keeps the first fault. */
typedef struct {
    const char *where;
    uint32_t index;
    GError *error;
} KilnCheck;

/* `where` is an untranslated format that may take `index`, and `what` is untranslated too. */
void kiln_check_enter(KilnCheck *check, const char *where, uint32_t index);
bool kiln_check_within(KilnCheck *check, const char *what, double value, double min, double max);
