/* Assets from files and to files. Reading and writing happen off the main thread. */
#pragma once

#include "ui/window/window.h"

/* Adds what the files hold in one undo step, or else says which of them is at fault. */
void kiln_import_assets(KilnWindow *window, KilnAssetKind kind, GListModel *files);
/* Saves the current one in the format that the file's extension names. */
void kiln_export_asset(KilnWindow *window, KilnAssetKind kind, GFile *file);
/* Saves each in a file of its own. No file that is there already is replaced. */
void kiln_export_all_assets(KilnWindow *window, KilnAssetKind kind, GFile *folder);

/* What their files hold: a Funktracker song's instruments are saved as samples. */
KilnAssetKind kiln_stored_kind(const KilnSong *song, KilnAssetKind kind);
/* A name for an asset's file, with the usual extension; free it. */
char *kiln_asset_file_name(const KilnSong *song, KilnAssetKind kind, uint32_t index);
