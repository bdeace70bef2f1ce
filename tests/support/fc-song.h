/* Small Future Composer songs, written as their bytes. */
#pragma once

#include "core/song/futurecomposer/machine.h"

/*
 * From text such as "t1: 00 FF; p0: 41 80 0C; i0: 00 A0 00 00; e0: 0F 08": tracks, patterns,
 * instruments and envelopes, all in hexadecimal. Tracks count from 1, and 4 to 6 are a second set.
 * "s0: 00 04" gives the start positions of a set's subsongs; without any there is one, at 0.
 */
KilnSong *test_fc_song(uint8_t tempo, const char *text);
/* Three tracks with a little of everything, in two subsongs: one that loops and one that stops. */
KilnSong *test_fc_tune(void);
/* Any bytes that the format allows, and some that it does not. */
KilnSong *test_fc_random(GRand *dice);

/* What the sequencer gives for `count` frames, nine registers each. After a stop the last repeats.
 */
GByteArray *test_fc_frames(const KilnSong *song, uint32_t subsong, uint32_t count);
/* Asserts that two songs' subsongs have the same registers in every frame. */
void test_fc_assert_same_play(const KilnSong *a, const KilnSong *b);
