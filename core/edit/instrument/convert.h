/* Turning an instrument into one of a related type that sounds as much like it as that can. */
#pragma once

#include "core/song/song.h"

/* FM types are related to each other, and so are those of pulse chips. No type is to itself. */
bool kiln_instrument_types_are_related(uint16_t a, uint16_t b);
/* Adds the translated name of each thing that is left behind to `losses`. NULL on failure. */
const KilnSong *kiln_edit_convert_instrument(const KilnSong *song, uint32_t index, uint16_t type,
                                             GPtrArray *losses, GError **error);
