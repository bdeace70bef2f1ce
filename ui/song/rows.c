#include "ui/song/rows.h"

#include "ui/widgets/field-support.h"

enum { COLUMN_GAP = 24, GROUP_GAP = 18 };

void kiln_control_adopt(GtkWidget *control, KilnSession *session, const char *name)
{
    GtkEventController *focus = gtk_event_controller_focus_new();

    g_signal_connect_object(focus, "enter", G_CALLBACK(kiln_session_seal), session,
                            G_CONNECT_SWAPPED);
    gtk_widget_add_controller(control, focus);
    if (GTK_IS_EDITABLE(control))
        kiln_give_up_undo(control);
    gtk_widget_set_valign(control, GTK_ALIGN_CENTER);
    kiln_set_accessible_label(control, name);
}

AdwActionRow *kiln_plain_row_add(AdwPreferencesGroup *group, GType type, const char *title,
                                 const char *subtitle)
{
    AdwActionRow *row = g_object_new(type, "use-markup", false, NULL);

    /* Only now: at construction the labels would get the texts first, and parse them. */
    g_object_set(row, "title", title, "subtitle", subtitle, NULL);
    adw_preferences_group_add(group, GTK_WIDGET(row));
    return row;
}

AdwActionRow *kiln_row_add(AdwPreferencesGroup *group, KilnSession *session, const char *title,
                           GtkWidget *control)
{
    AdwActionRow *row = kiln_plain_row_add(group, ADW_TYPE_ACTION_ROW, title, "");

    gtk_widget_set_focusable(GTK_WIDGET(row), false);
    kiln_control_adopt(control, session, title);
    adw_action_row_add_suffix(row, control);
    return row;
}

void kiln_ignore_wheel(GtkWidget *control)
{
    g_autoptr(GListModel) controllers = gtk_widget_observe_controllers(control);

    for (guint i = 0; i < g_list_model_get_n_items(controllers); i++) {
        g_autoptr(GtkEventController) controller = g_list_model_get_item(controllers, i);

        if (GTK_IS_EVENT_CONTROLLER_SCROLL(controller))
            gtk_event_controller_set_propagation_phase(controller, GTK_PHASE_NONE);
    }
}

GtkSpinButton *kiln_row_spin_new(double min, double max, guint digits)
{
    GtkWidget *spin = gtk_spin_button_new_with_range(min, max, 1);

    gtk_spin_button_set_digits(GTK_SPIN_BUTTON(spin), digits);
    gtk_editable_set_width_chars(GTK_EDITABLE(spin), 6);
    kiln_ignore_wheel(spin);
    return GTK_SPIN_BUTTON(spin);
}

GtkWidget *kiln_column_new(void)
{
    return gtk_box_new(GTK_ORIENTATION_VERTICAL, GROUP_GAP);
}

GtkWidget *kiln_columns_new(GtkWidget *left, GtkWidget *right)
{
    GtkWidget *box = g_object_new(GTK_TYPE_BOX, "spacing", COLUMN_GAP, "homogeneous", true, NULL);

    gtk_box_append(GTK_BOX(box), left);
    gtk_box_append(GTK_BOX(box), right);
    return box;
}

typedef struct {
    KilnSession *session;
    void (*update)(GtkWidget *widget, KilnSession *session);
    bool shown, updating;
} Watch;

static void watch_free(gpointer data)
{
    g_object_unref(((Watch *)data)->session);
    g_free(data);
}

static Watch *watch_of(gpointer widget)
{
    return g_object_get_data(widget, "watch");
}

static void refresh(GtkWidget *widget)
{
    Watch *watch = watch_of(widget);

    if (!watch->shown || watch->updating)
        return;
    watch->updating = true;
    watch->update(widget, watch->session);
    watch->updating = false;
}

static void set_shown(GtkWidget *widget, gpointer shown)
{
    watch_of(widget)->shown = shown;
    refresh(widget);
}

void kiln_watch_while_shown(GtkWidget *widget, KilnSession *session, const char *signal_names,
                            void (*update)(GtkWidget *widget, KilnSession *session))
{
    const Watch watch = { g_object_ref(session), update };

    g_object_set_data_full(G_OBJECT(widget), "watch", g_memdup2(&watch, sizeof watch), watch_free);
    g_signal_connect(widget, "map", G_CALLBACK(set_shown), widget);
    g_signal_connect(widget, "unmap", G_CALLBACK(set_shown), NULL);
    kiln_session_watch(session, signal_names, G_CALLBACK(refresh), widget);
}

KilnSession *kiln_session_behind(gpointer widget)
{
    const Watch *watch = watch_of(widget);

    return watch->shown && !watch->updating ? watch->session : NULL;
}
