/* Between Future Composer and Furnace songs; see KilnConversion. */
#pragma once

#include "core/song/song.h"

const KilnSong *kiln_fc_to_furnace(const KilnSong *song, GPtrArray *losses, GError **error);
const KilnSong *kiln_fc_from_furnace(const KilnSong *song, GPtrArray *losses, GError **error);
