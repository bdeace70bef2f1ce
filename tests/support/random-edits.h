/* Seeded random edits in any dialect: the song saves and reloads at any point, and all of it
 * undoes. */
#pragma once

#include "core/song/grid.h"

/* Returns NULL if it is refused. */
typedef const KilnSong *(*RandomEdit)(const KilnSong *song, KilnCursor cursor);

typedef struct {
    /* Every call gives a song that shares nothing with the others. */
    KilnSong *(*first_song_new)(void);
    const RandomEdit *edits;
    size_t edit_count;
    void (*assert_reloads)(const KilnSong *song);
} RandomEdits;

int test_random_edits_main(int argc, char **argv, const RandomEdits *edits);

uint32_t below(size_t end);
int32_t within(int32_t reach);
KilnCursor any_spot(const KilnSong *song, uint32_t subsong);

/* The edits that every dialect has. */
const KilnSong *type_something(const KilnSong *song, KilnCursor cursor);
const KilnSong *edit_block(const KilnSong *song, KilnCursor cursor);
const KilnSong *use_tool(const KilnSong *song, KilnCursor cursor);
const KilnSong *play_something(const KilnSong *song, KilnCursor cursor);
const KilnSong *arrange(const KilnSong *song, KilnCursor cursor);
