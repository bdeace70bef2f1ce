/* Random edits of wavetables, samples, folders and macros; see random-edits.h. */
#pragma once

#include "tests/support/random-edits.h"

/* For a Furnace song. */
const KilnSong *edit_asset_lists(const KilnSong *song, KilnCursor cursor);
const KilnSong *use_wave_or_macro_tool(const KilnSong *song, KilnCursor cursor);
/* For any song that has samples. */
const KilnSong *use_sample_tool(const KilnSong *song, KilnCursor cursor);
