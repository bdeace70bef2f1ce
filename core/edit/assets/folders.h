/*
 * The folders of the asset lists. A folder is known by its place in the song's list of them, and
 * KILN_NO_FOLDER stands for the top level. Folders never change an asset's number.
 */
#pragma once

#include "core/song/song.h"

enum { KILN_NO_FOLDER = -1 };

bool kiln_song_takes_folders(const KilnSong *song);
int32_t kiln_folder_of(const KilnSong *song, KilnAssetKind kind, uint32_t asset);

/* The new folder is the last. A blank name is refused. */
const KilnSong *kiln_edit_add_folder(const KilnSong *song, KilnAssetKind kind, const char *name,
                                     GError **error);
const KilnSong *kiln_edit_rename_folder(const KilnSong *song, KilnAssetKind kind, uint32_t folder,
                                        const char *name, GError **error);
/* What it held goes to the top level. */
const KilnSong *kiln_edit_remove_folder(const KilnSong *song, KilnAssetKind kind, uint32_t folder);
const KilnSong *kiln_edit_move_folder(const KilnSong *song, KilnAssetKind kind, uint32_t from,
                                      uint32_t to);
const KilnSong *kiln_edit_file_asset(const KilnSong *song, KilnAssetKind kind, uint32_t asset,
                                     int32_t folder);

/* The same in a draft. */
void kiln_file_asset(KilnSong *draft, KilnAssetKind kind, uint32_t asset, int32_t folder);
