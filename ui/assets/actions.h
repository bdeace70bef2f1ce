/*
 * The commands on a song's list of instruments, wavetables or samples: "instruments.add" and its
 * like. Each works on the current asset, or on the chosen folder if there is one.
 *
 * Signals: "folder-chosen", and "rename", which asks the list to let the user type a name.
 */
#pragma once

#include "ui/window/window.h"

#define KILN_TYPE_ASSET_ACTIONS (kiln_asset_actions_get_type())
G_DECLARE_FINAL_TYPE(KilnAssetActions, kiln_asset_actions, KILN, ASSET_ACTIONS, GSimpleActionGroup)

/* The window's own, which it gets at the first call. */
KilnAssetActions *kiln_asset_actions_of(KilnWindow *window, KilnAssetKind kind);

/* KILN_NO_FOLDER while the commands are for the current asset. */
int32_t kiln_asset_actions_get_folder(KilnAssetActions *self);
void kiln_asset_actions_set_folder(KilnAssetActions *self, int32_t folder);
void kiln_asset_actions_rename(KilnAssetActions *self, const char *name);
/* Moves the asset or folder into `folder`, or within that to the place of `asset` unless -1. */
void kiln_asset_actions_move(KilnAssetActions *self, int32_t folder, int32_t asset);
