/* Songs of seeded nonsense, for tests that ask only that nothing goes wrong, and for benchmarks. */
#pragma once

#include "core/song/song.h"

/* Random notes, effects, macros, options and flags on one chip, at one row a tick or so. */
KilnSong *test_random_song(uint16_t chip_id, GRand *dice);
