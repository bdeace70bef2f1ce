/* The row above an asset's editor: the number of the current one, and an entry for its name. */
#pragma once

#include "ui/session.h"

#define KILN_TYPE_ASSET_HEADER (kiln_asset_header_get_type())
G_DECLARE_FINAL_TYPE(KilnAssetHeader, kiln_asset_header, KILN, ASSET_HEADER, GtkBox)

/* A box, to which the editor appends its own tools. A typed name is one step of history. */
GtkWidget *kiln_asset_header_new(KilnSession *session, KilnAssetKind kind);
