/* Songs from files that are damaged, but not so badly that they are refused. */
#pragma once

#include "core/song/song.h"

/* The song as it loads once random bytes of its file have changed. */
const KilnSong *test_damaged_song(const KilnSong *song, GRand *dice);
