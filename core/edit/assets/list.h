/*
 * Edits of any of the three asset lists. What is added goes to the end, so no number changes;
 * removing and moving rewrite every use and every folder to match. Those with a GError return NULL
 * on failure.
 */
#pragma once

#include "core/song/song.h"

/* A list of KilnInstrument, KilnWavetable or KilnSample. */
const void *const *kiln_assets(const KilnSong *song, KilnAssetKind kind);
const char *kiln_asset_name(const KilnSong *song, KilnAssetKind kind, uint32_t index);
/* How many the song may have. */
uint32_t kiln_asset_limit(const KilnSong *song, KilnAssetKind kind);

/* These add a reference to `asset`. */
const KilnSong *kiln_edit_add_asset(const KilnSong *song, KilnAssetKind kind, const void *asset,
                                    GError **error);
const KilnSong *kiln_edit_replace_asset(const KilnSong *song, KilnAssetKind kind, uint32_t index,
                                        const void *asset);
/* Adds all of that kind that `source` has. Instruments bring their wavetables and samples. */
const KilnSong *kiln_edit_import_assets(const KilnSong *song, KilnAssetKind kind,
                                        const KilnSong *source, GError **error);
/* The copy lies in the same folder. */
const KilnSong *kiln_edit_duplicate_asset(const KilnSong *song, KilnAssetKind kind, uint32_t index,
                                          GError **error);
/* Cells that named an instrument that goes are left without one. */
const KilnSong *kiln_edit_remove_asset(const KilnSong *song, KilnAssetKind kind, uint32_t index);
const KilnSong *kiln_edit_move_asset(const KilnSong *song, KilnAssetKind kind, uint32_t from,
                                     uint32_t to);
const KilnSong *kiln_edit_rename_asset(const KilnSong *song, KilnAssetKind kind, uint32_t index,
                                       const char *name);

/* Adds a reference to `asset` at the end of a draft's list, by Furnace's rules. */
bool kiln_append_asset(KilnSong *draft, KilnAssetKind kind, const void *asset, GError **error);
