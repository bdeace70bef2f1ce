/* What the files of the asset list share. */
#pragma once

#include "ui/assets/actions.h"
#include "ui/assets/list.h"
#include "ui/assets/row.h"

struct _KilnAssetList {
    GtkBox parent;
    KilnSession *session;
    KilnAssetActions *actions;
    KilnAssetKind kind;

    const void *assets, *folders, *chips; /* of the song that the rows show */
    GHashTable *closed;                   /* the names of folders */
    bool updating, wants_name;
    guint scroll_tick;
    GtkWidget *dragged, *target; /* weak */

    GtkListBox *rows;
    GtkScrolledWindow *scroller;
    GtkWidget *add_button, *type_button;
    GtkPopover *context_menu, *rename_popover; /* made when they are first needed */
};

/* list.c */
void kiln_asset_list_choose(KilnAssetList *self, GtkListBoxRow *row);
/* Opens or closes the folder that a row is, if it is one. */
void kiln_asset_list_fold(KilnAssetList *self, GtkListBoxRow *row, bool closed);
bool kiln_asset_list_is_closed(KilnAssetList *self, int32_t folder);

/* list-input.c */
void kiln_asset_list_add_controllers(KilnAssetList *self);
void kiln_asset_list_ask_for_name(KilnAssetList *self);
