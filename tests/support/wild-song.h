/* Random songs that go as far as a file can. */
#pragma once

#include "core/song/song.h"

/* A random song whose instruments, samples, clocks and tempo may have any value that loads. */
KilnSong *test_wild_song(uint16_t chip_id, GRand *dice);
