#include "ui/widgets/tooltips.h"

#include "ui/widgets/events.h"

/* GTK has no call for it, but the tooltip is a child of the window that it shows over. */
static void hide_tooltip_of(GtkWidget *window)
{
    for (GtkWidget *child = gtk_widget_get_first_child(window); child;
         child = gtk_widget_get_next_sibling(child))
        if (g_str_equal(gtk_widget_get_css_name(child), "tooltip"))
            gtk_widget_hide(child);
}

static void on_key(gpointer application G_GNUC_UNUSED, GdkEvent *event G_GNUC_UNUSED)
{
    g_autoptr(GList) windows = gtk_window_list_toplevels();

    for (const GList *link = windows; link; link = link->next)
        hide_tooltip_of(link->data);
}

void kiln_hide_tooltips_at_keys(GtkApplication *application)
{
    kiln_watch_events(GDK_KEY_PRESS, on_key, application);
}
