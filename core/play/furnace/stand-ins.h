/* The built-in wavetable and sample, which let an instrument that names none be heard. */
#pragma once

#include "core/song/song.h"

/* Gives them to one of a draft's instruments if it would otherwise have nothing to play. */
void kiln_add_stand_ins(KilnSong *draft, uint32_t instrument);
