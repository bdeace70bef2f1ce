#include "ui/widgets/tab-stop.h"

static gboolean leave(GtkWidget *list, guint keyval, guint keycode G_GNUC_UNUSED,
                      GdkModifierType state)
{
    if (keyval != GDK_KEY_Tab && keyval != GDK_KEY_ISO_Left_Tab && keyval != GDK_KEY_KP_Tab)
        return false;
    gtk_widget_set_can_focus(list, false);
    g_signal_emit_by_name(gtk_widget_get_root(list), "move-focus",
                          state & GDK_SHIFT_MASK ? GTK_DIR_TAB_BACKWARD : GTK_DIR_TAB_FORWARD);
    gtk_widget_set_can_focus(list, true);
    return true;
}

void kiln_make_one_tab_stop(GtkWidget *list)
{
    GtkEventController *keys = gtk_event_controller_key_new();

    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(leave), list);
    gtk_widget_add_controller(list, keys);
}
