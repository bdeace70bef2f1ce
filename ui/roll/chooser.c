/* The list that chooses the roll's channel. */
#include "ui/roll/roll.h"

#include "core/base/i18n.h"
#include "ui/pattern/view.h"
#include "ui/widgets/field-support.h"

static KilnSession *session_of(GtkDropDown *chooser)
{
    return g_object_get_data(G_OBJECT(chooser), "session");
}

static void on_chosen(GtkDropDown *chooser)
{
    KilnCursor cursor = kiln_session_get_cursor(session_of(chooser));

    cursor.channel = gtk_drop_down_get_selected(chooser);
    kiln_session_set_cursor(session_of(chooser), cursor);
    gtk_widget_activate_action(GTK_WIDGET(chooser), "win.focus-page", NULL);
}

static bool has_same_names(GListModel *a, GListModel *b)
{
    for (guint i = 0; a && i <= g_list_model_get_n_items(b); i++)
        if (g_strcmp0(gtk_string_list_get_string(GTK_STRING_LIST(a), i),
                      gtk_string_list_get_string(GTK_STRING_LIST(b), i)) != 0)
            return false;
    return a;
}

static void update(GtkDropDown *chooser)
{
    const KilnCursor cursor = kiln_session_get_cursor(session_of(chooser));

    if (!gtk_widget_get_mapped(GTK_WIDGET(chooser)))
        return;

    g_autoptr(GListModel) names =
        kiln_channel_names_new(kiln_session_get_song(session_of(chooser)), cursor.subsong);
    const gulong handler = GPOINTER_TO_SIZE(g_object_get_data(G_OBJECT(chooser), "handler"));

    g_signal_handler_block(chooser, handler);
    if (!has_same_names(gtk_drop_down_get_model(chooser), names))
        gtk_drop_down_set_model(chooser, names);
    gtk_drop_down_set_selected(chooser, cursor.channel);
    g_signal_handler_unblock(chooser, handler);
}

GtkWidget *kiln_roll_channel_chooser_new(KilnSession *session)
{
    GObject *chooser = g_object_new(GTK_TYPE_DROP_DOWN, "tooltip-text", _("Channel"), NULL);
    const gulong handler =
        g_signal_connect(chooser, "notify::selected", G_CALLBACK(on_chosen), NULL);

    kiln_set_accessible_label(GTK_WIDGET(chooser), _("Channel"));
    g_object_set_data_full(chooser, "session", g_object_ref(session), g_object_unref);
    g_object_set_data(chooser, "handler", GSIZE_TO_POINTER(handler));
    g_signal_connect_after(chooser, "map", G_CALLBACK(update), NULL);
    kiln_session_watch(session, "song-changed cursor-moved", G_CALLBACK(update), chooser);
    return GTK_WIDGET(chooser);
}
