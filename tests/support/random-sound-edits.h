/* Random edits of whole sounds; see random-edits.h. */
#pragma once

#include "tests/support/random-edits.h"

/* Operators, key maps, variation and conversion, in a Furnace song. */
const KilnSong *reshape_instrument(const KilnSong *song, KilnCursor cursor);
/* For any song that has samples. */
const KilnSong *bring_in_sample(const KilnSong *song, KilnCursor cursor);
