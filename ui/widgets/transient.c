#include "ui/widgets/transient.h"

static void leave_parent(GtkWindow *dialog)
{
    gtk_window_set_transient_for(dialog, NULL);
}

void kiln_make_transient(gpointer dialog, gpointer parent)
{
    gtk_window_set_transient_for(dialog, parent);
    gtk_window_set_destroy_with_parent(dialog, true);
    /* GTK would wait for the parent to be freed, which a job or the dialog itself may put off. */
    if (parent)
        g_signal_connect_object(parent, "unrealize", G_CALLBACK(gtk_window_destroy), dialog,
                                G_CONNECT_SWAPPED);
    g_signal_connect_after(dialog, "unrealize", G_CALLBACK(leave_parent), NULL);
}
