/* Files dropped on the window. A song opens; anything else joins the window's song, if it has one. */
#include "ui/window/window-private.h"

#include "ui/assets/kinds.h"
#include "ui/assets/transfer.h"

static bool is_of_kind(GFile *file, KilnAssetKind kind)
{
    g_autofree char *uri = g_file_get_uri(file);

    return kiln_path_suits_content(uri, kiln_asset_traits(kind)->content);
}

static gboolean on_drop(KilnWindow *self, const GValue *value)
{
    g_autoptr(GSList) rest = g_slist_copy(g_value_get_boxed(value));
    const bool has_song = self->session && kiln_session_get_song(self->session)->subsongs;

    for (KilnAssetKind kind = 0; has_song && kind < KILN_ASSET_KINDS; kind++) {
        g_autoptr(GListStore) files = g_list_store_new(G_TYPE_FILE);

        for (const GSList *link = g_value_get_boxed(value); link; link = link->next) {
            if (g_slist_find(rest, link->data) && is_of_kind(link->data, kind)) {
                g_list_store_append(files, link->data);
                rest = g_slist_remove(rest, link->data);
            }
        }
        kiln_import_assets(self, kind, G_LIST_MODEL(files));
    }
    for (const GSList *link = rest; link; link = link->next)
        kiln_window_open(self, link->data);
    return true;
}

void kiln_window_accept_drops(KilnWindow *self)
{
    GtkDropTarget *target = gtk_drop_target_new(GDK_TYPE_FILE_LIST, GDK_ACTION_COPY);

    g_signal_connect_swapped(target, "drop", G_CALLBACK(on_drop), self);
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(target));
}
