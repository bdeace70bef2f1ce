/* Bars above the pages, for what is more than a passing message. */
#include "ui/window/window-private.h"

void kiln_banner_remove(GtkInfoBar *banner)
{
    GtkWidget *parent = gtk_widget_get_parent(GTK_WIDGET(banner));

    if (parent)
        gtk_box_remove(GTK_BOX(parent), GTK_WIDGET(banner));
}

static void on_response(GtkInfoBar *banner, int response)
{
    if (response == GTK_RESPONSE_CLOSE)
        kiln_banner_remove(banner);
}

GtkInfoBar *kiln_window_add_banner(KilnWindow *self, GtkMessageType type, const char *text)
{
    GtkInfoBar *banner =
        g_object_new(GTK_TYPE_INFO_BAR, "message-type", type, "show-close-button", true, NULL);
    GtkWidget *above = GTK_WIDGET(self->sound_banner);

    gtk_info_bar_add_child(banner, g_object_new(GTK_TYPE_LABEL, "label", text, "ellipsize",
                                                PANGO_ELLIPSIZE_MIDDLE, NULL));
    g_signal_connect(banner, "response", G_CALLBACK(on_response), NULL);
    gtk_box_insert_child_after(GTK_BOX(gtk_widget_get_parent(above)), GTK_WIDGET(banner), above);
    return banner;
}
