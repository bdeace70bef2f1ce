/* The instruments that a new song starts with. */
#pragma once

#include "core/song/song.h"

/* Adds Kiln's starter instruments of a type, and their wavetables, unless it has that type. */
void kiln_add_starters(KilnSong *song, uint16_t type);
