/* Edits of whole FM operators, with their macros. Positions count as musicians do, from 0. */
#pragma once

#include "core/song/song.h"

/* `source` may be of any FM type. */
const KilnSong *kiln_edit_paste_operator(const KilnSong *song, uint32_t index, uint32_t position,
                                         const KilnInstrument *source, uint32_t source_position);
const KilnSong *kiln_edit_swap_operators(const KilnSong *song, uint32_t index, uint32_t position,
                                         uint32_t other);

/* A chip with no switch for an operator silences it by an attack rate of 0. */
bool kiln_fm_is_muted(const KilnInstrument *instrument, uint32_t position);
/* Such an operator comes back with `attack`, or with the fastest if that is 0. */
const KilnSong *kiln_edit_mute_operator(const KilnSong *song, uint32_t index, uint32_t position,
                                        bool muted, uint8_t attack);
