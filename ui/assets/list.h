/* The list of a song's instruments, wavetables or samples, in which the current one is chosen. */
#pragma once

#include "ui/window/window.h"

#define KILN_TYPE_ASSET_LIST (kiln_asset_list_get_type())
G_DECLARE_FINAL_TYPE(KilnAssetList, kiln_asset_list, KILN, ASSET_LIST, GtkBox)

GtkWidget *kiln_asset_list_new(KilnWindow *window, KilnAssetKind kind);
