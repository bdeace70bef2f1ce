/* Random edits of what the Song page holds. */
#pragma once

#include "tests/support/random-edits.h"

/* For Furnace songs. */
const KilnSong *edit_chips(const KilnSong *song, KilnCursor cursor);
const KilnSong *edit_mixer_or_flags(const KilnSong *song, KilnCursor cursor);
const KilnSong *edit_subsongs_or_grooves(const KilnSong *song, KilnCursor cursor);
/* For any dialect. It leaves out the comparison of the sound, since such songs can last hours. */
const KilnSong *drop_a_spare(const KilnSong *song, KilnCursor cursor);
