/* The menus of the asset lists. They are made when they are asked for, from the song as it is. */
#pragma once

#include "core/song/song.h"

#include <gio/gio.h>

GMenuModel *kiln_asset_menu_new(const KilnSong *song, KilnAssetKind kind);
/* A menu of "instruments.add-type" for every type, those that the song's chips use first. */
GMenuModel *kiln_instrument_type_menu_new(const KilnSong *song);
