#include "ui/song/rows.h"

#include "ui/widgets/field-support.h"

AdwActionRow *kiln_row_add(AdwPreferencesGroup *group, KilnSession *session, const char *title,
                           GtkWidget *control)
{
    AdwActionRow *row = g_object_new(ADW_TYPE_ACTION_ROW, "use-markup", false, "title", title,
                                     "focusable", false, NULL);
    GtkEventController *focus = gtk_event_controller_focus_new();

    g_signal_connect_object(focus, "enter", G_CALLBACK(kiln_session_seal), session,
                            G_CONNECT_SWAPPED);
    gtk_widget_add_controller(control, focus);
    if (GTK_IS_EDITABLE(control))
        kiln_give_up_undo(control);
    gtk_widget_set_valign(control, GTK_ALIGN_CENTER);
    gtk_accessible_update_property(GTK_ACCESSIBLE(control), GTK_ACCESSIBLE_PROPERTY_LABEL, title,
                                   -1);
    adw_action_row_add_suffix(row, control);
    adw_preferences_group_add(group, GTK_WIDGET(row));
    return row;
}

GtkSpinButton *kiln_row_spin_new(double min, double max, guint digits)
{
    GtkWidget *spin = gtk_spin_button_new_with_range(min, max, 1);
    g_autoptr(GListModel) controllers = gtk_widget_observe_controllers(spin);

    gtk_spin_button_set_digits(GTK_SPIN_BUTTON(spin), digits);
    gtk_editable_set_width_chars(GTK_EDITABLE(spin), 6);
    for (guint i = 0; i < g_list_model_get_n_items(controllers); i++) {
        g_autoptr(GtkEventController) controller = g_list_model_get_item(controllers, i);

        if (GTK_IS_EVENT_CONTROLLER_SCROLL(controller))
            gtk_event_controller_set_propagation_phase(controller, GTK_PHASE_NONE);
    }
    return GTK_SPIN_BUTTON(spin);
}
