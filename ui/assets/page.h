/*
 * What the Wave and Sample pages share: the current asset's number and name, a state for a song
 * that has none, and lending the keys an instrument that plays it. A hidden page costs nothing.
 */
#pragma once

#include "ui/commands.h"

#include <adwaita.h>

#define KILN_TYPE_ASSET_PAGE (kiln_asset_page_get_type())
G_DECLARE_DERIVABLE_TYPE(KilnAssetPage, kiln_asset_page, KILN, ASSET_PAGE, AdwBin)

struct _KilnAssetPageClass {
    AdwBinClass parent;
    KilnAssetKind kind;
    /* After each change, if there is an asset. `switched` says that it has another number. */
    void (*show)(KilnAssetPage *self, uint32_t index, bool switched);
    /* A song whose instrument 0 the keys are to play. */
    const KilnSong *(*audition)(KilnAssetPage *self);
};

/* `tools` go beside the name. `canvas` takes the page's focus. */
void kiln_asset_page_start(KilnAssetPage *self, KilnSession *session, GtkWidget *tools,
                           GtkWidget *content, GtkWidget *canvas);
KilnSession *kiln_asset_page_get_session(gpointer self);
const KilnSong *kiln_asset_page_get_song(gpointer self);
/* -1 if there is no asset. */
int32_t kiln_asset_page_get_index(gpointer self);
void kiln_asset_page_refresh(gpointer self);
/* Adds a reference to a wavetable or sample to the song, and goes to its page. */
void kiln_asset_page_add(gpointer self, KilnAssetKind kind, const void *asset);
/* For kiln_commands_install(). Commands run only while there is an asset. */
void kiln_asset_page_activate(GtkWidget *widget, const char *name, GVariant *parameter);
