/* Files dropped on the window. A song opens; anything else joins the window's song, if any. */
#include "ui/window/window-private.h"

#include "ui/assets/kinds.h"
#include "ui/assets/transfer.h"
#include "ui/window/dialogs.h"

/* KILN_ASSET_KINDS for a file that is of none. */
static KilnAssetKind kind_of(GFile *file)
{
    g_autofree char *uri = g_file_get_uri(file);
    KilnAssetKind kind = 0;

    if (kiln_is_sound_file(uri))
        return KILN_ASSET_SAMPLE;
    while (kind < KILN_ASSET_KINDS &&
           !kiln_format_for_content(uri, kiln_asset_traits(kind)->content))
        kind++;
    return kind;
}

static gboolean on_drop(KilnWindow *self, const GValue *value)
{
    const bool has_song = self->session && kiln_session_get_song(self->session)->subsongs;

    for (KilnAssetKind kind = 0; has_song && kind < KILN_ASSET_KINDS; kind++) {
        g_autoptr(GListStore) files = g_list_store_new(G_TYPE_FILE);

        for (const GSList *link = g_value_get_boxed(value); link; link = link->next)
            if (kind_of(link->data) == kind)
                g_list_store_append(files, link->data);
        kiln_import_assets(self, kind, G_LIST_MODEL(files));
    }
    for (const GSList *link = g_value_get_boxed(value); link; link = link->next)
        if (!has_song || kind_of(link->data) == KILN_ASSET_KINDS)
            kiln_window_open(self, link->data);
    return true;
}

void kiln_window_accept_drops(KilnWindow *self)
{
    GtkDropTarget *target = gtk_drop_target_new(GDK_TYPE_FILE_LIST, GDK_ACTION_COPY);

    g_signal_connect_swapped(target, "drop", G_CALLBACK(on_drop), self);
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(target));
}
