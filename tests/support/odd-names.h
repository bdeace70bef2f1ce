/* Names that mean something to markup, printf, JSON, mnemonics or a file system. */
#pragma once

#include "core/song/song.h"

/* How each begins. A slash, a newline and a byte that is no UTF-8 follow. */
#define TEST_ODD_START "Zq_<b>%s</b>&lt;\"\\"
#define TEST_ODD_NAME TEST_ODD_START "/\n\xFF."

/* A copy in which everything that has a name or a text has that one. */
KilnSong *test_song_with_odd_names(const KilnSong *song);
