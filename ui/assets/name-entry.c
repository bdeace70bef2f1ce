#include "ui/assets/name-entry.h"

#include "core/base/i18n.h"
#include "ui/widgets/field-support.h"

GtkWidget *kiln_name_entry_new(KilnSession *session, const char *widget_name, const char *label)
{
    GtkWidget *entry = g_object_new(GTK_TYPE_ENTRY, "name", widget_name, "hexpand", true,
                                    "width-chars", 8, "placeholder-text", _("Unnamed"), NULL);
    GtkEventController *focus = gtk_event_controller_focus_new();

    kiln_give_up_undo(entry);
    kiln_set_accessible_label(entry, label);
    g_signal_connect_object(focus, "leave", G_CALLBACK(kiln_session_seal), session,
                            G_CONNECT_SWAPPED);
    gtk_widget_add_controller(entry, focus);
    return entry;
}
