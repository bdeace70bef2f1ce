/* Small songs, written as a tracker shows them. */
#pragma once

#include "core/song/song.h"

/* One chip, one empty subsong, no instruments. */
KilnSong *test_song_new(uint16_t chip_id);
/* Adds an instrument with its defaults and returns it for changing. */
KilnInstrument *test_song_add_instrument(KilnSong *song, uint16_t type);
/*
 * Fills a channel's pattern from text such as "C-4 00 0F 0437 |  | OFF": rows are parted by bars,
 * and hold a note, an instrument, a volume and effects. Dots stand for nothing.
 */
void test_song_write(KilnSong *song, uint32_t channel, uint32_t pattern, const char *rows);
