/* Edits of a Furnace song's levels and patchbay. Numbers are brought into range. */
#pragma once

#include "core/song/song.h"

enum { KILN_MAX_CHIP_LEVEL = 2, KILN_MAX_MASTER_LEVEL = 3 };

/* 1 is unity. */
const KilnSong *kiln_edit_master_level(const KilnSong *song, float level);
const KilnSong *kiln_edit_chip_level(const KilnSong *song, uint32_t chip, float level);
/* From -1 on the left to 1 on the right. */
const KilnSong *kiln_edit_chip_pan(const KilnSong *song, uint32_t chip, float pan);
/* An inverted chip has a volume below zero. */
const KilnSong *kiln_edit_chip_inverted(const KilnSong *song, uint32_t chip, bool inverted);

/* From one of a chip's outputs to the song's left (0) or right (1). */
typedef struct {
    uint32_t chip, output, side;
} KilnPatch;

bool kiln_song_is_patched(const KilnSong *song, KilnPatch patch);
/* Taking it over by hand starts from the automatic connections, so the sound stays the same. */
const KilnSong *kiln_edit_automatic_patchbay(const KilnSong *song, bool automatic);
/* Also takes the patchbay over. */
const KilnSong *kiln_edit_patch(const KilnSong *song, KilnPatch patch, bool connected);

/*
 * For a draft whose chips have been rearranged: `sources` has the old place of each, or KILN_EMPTY
 * for one that gets the automatic connections.
 */
void kiln_patchbay_follow_chips(KilnSong *draft, const int32_t *sources);
