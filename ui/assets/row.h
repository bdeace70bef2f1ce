/* A row of an asset list: an instrument, a wavetable, a sample or a folder. */
#pragma once

#include "core/song/song.h"

#include <gtk/gtk.h>

#define KILN_TYPE_ASSET_ROW (kiln_asset_row_get_type())
G_DECLARE_FINAL_TYPE(KilnAssetRow, kiln_asset_row, KILN, ASSET_ROW, GtkListBoxRow)

typedef struct {
    int32_t folder; /* that it is or lies in, or KILN_NO_FOLDER */
    int32_t asset;  /* -1 for a folder */
} KilnAssetPlace;

KilnAssetRow *kiln_asset_row_new(void);
/* `problem` may be NULL. A row in a folder that is `closed` hides. */
void kiln_asset_row_show(KilnAssetRow *self, const KilnSong *song, KilnAssetKind kind,
                         KilnAssetPlace place, const char *problem, bool closed);
KilnAssetPlace kiln_asset_row_get_place(KilnAssetRow *self);
