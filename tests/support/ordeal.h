/* Everything that Kiln does with a song that has loaded. It asks only that nothing goes wrong. */
#pragma once

#include "core/song/song.h"

/*
 * Seeks, plays for `seconds`, takes a snapshot that outlives the player, and goes on with `edited`
 * if a player can. Returns whether anything was heard.
 */
bool test_ordeal_play(const KilnSong *song, const KilnSong *edited, double seconds, GRand *dice);
/* Plays keys of one of its instruments. */
void test_ordeal_preview(const KilnSong *song, GRand *dice);
/* Saves it and opens that again. */
void test_ordeal_save(const KilnSong *song);
/* Exports its first `seconds` in each of the formats that are no sound, if they take it. */
void test_ordeal_export(const KilnSong *song, double seconds);
