/* The built-in wavetable and sample, which let an instrument that names none be heard. */
#pragma once

#include "core/song/song.h"

/* Gives them to one of a draft's instruments if it would otherwise have nothing to play. */
void kiln_add_stand_ins(KilnSong *draft, uint32_t instrument);
/* A chip that the song does not have, set up so that the instrument can be heard on it. */
KilnChip *kiln_stand_in_chip(const KilnChipInfo *info, const KilnInstrument *instrument);
