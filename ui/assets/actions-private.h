/* What the files of the asset actions share. */
#pragma once

#include "ui/assets/actions.h"
#include "ui/assets/kinds.h"

struct _KilnAssetActions {
    GSimpleActionGroup parent;
    KilnWindow *window; /* outlives this */
    KilnSession *session;
    KilnAssetKind kind;
    const KilnAssetTraits *traits;
    int32_t folder, last_current;
};

/* actions-files.c. Each asks where. */
void kiln_asset_actions_import(KilnAssetActions *self);
void kiln_asset_actions_export(KilnAssetActions *self);
void kiln_asset_actions_export_all(KilnAssetActions *self);
