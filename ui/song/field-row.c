#include "ui/song/field-row.h"

#include "core/base/i18n.h"

/* Ties a control to a field. */
typedef struct {
    KilnSession *session;
    KilnField field;
    const KilnFieldAccess *access;
    uint32_t index;
    bool updating;
} Option;

static Option *option_of(gpointer control)
{
    return g_object_get_data(control, "option");
}

static guint position_of(const KilnChoice *choices, int32_t value)
{
    for (guint i = 0; choices[i].label; i++)
        if (choices[i].value == value)
            return i;
    return 0; /* chips take an unknown number for their first choice */
}

static void update(GtkWidget *control)
{
    Option *option = option_of(control);
    const KilnField *field = &option->field;
    const int32_t value =
        option->access->get(kiln_session_get_song(option->session), field, option->index);

    option->updating = true;
    if (GTK_IS_DROP_DOWN(control))
        gtk_drop_down_set_selected(GTK_DROP_DOWN(control), position_of(field->choices, value));
    else if (GTK_IS_SWITCH(control))
        gtk_switch_set_active(GTK_SWITCH(control), value != 0);
    else
        gtk_spin_button_set_value(GTK_SPIN_BUTTON(control), value + field->bias);
    option->updating = false;
}

static int32_t value_of(GtkWidget *control, const KilnField *field)
{
    if (GTK_IS_DROP_DOWN(control))
        return field->choices[gtk_drop_down_get_selected(GTK_DROP_DOWN(control))].value;
    if (GTK_IS_SWITCH(control))
        return gtk_switch_get_active(GTK_SWITCH(control));
    return gtk_spin_button_get_value_as_int(GTK_SPIN_BUTTON(control)) - field->bias;
}

static void on_edited(GtkWidget *control)
{
    const Option *option = option_of(control);

    if (option->updating || !gtk_widget_get_mapped(control))
        return;

    g_autoptr(GError) error = NULL;
    const KilnSong *song =
        option->access->edit(kiln_session_get_song(option->session), &option->field, option->index,
                             value_of(control, &option->field), &error);

    if (song) {
        kiln_session_commit(option->session, song, _(option->access->step),
                            GTK_IS_SPIN_BUTTON(control) ? control : NULL);
    } else {
        kiln_session_tell(option->session, error->message);
        update(control);
    }
}

static GtkWidget *control_new(const KilnField *field)
{
    const char *signal = "value-changed";
    GtkWidget *control;

    if (field->choices) {
        GtkStringList *labels = gtk_string_list_new(NULL);

        for (const KilnChoice *choice = field->choices; choice->label; choice++)
            gtk_string_list_append(labels, _(choice->label));
        control = gtk_drop_down_new(G_LIST_MODEL(labels), NULL);
        signal = "notify::selected";
    } else if (field->type == KILN_FIELD_BOOL ||
               (field->min == 0 && field->max == 1 && !field->bias)) {
        control = gtk_switch_new();
        signal = "notify::active";
    } else {
        control =
            GTK_WIDGET(kiln_row_spin_new(field->min + field->bias, field->max + field->bias, 0));
        if (field->max > UINT16_MAX)
            gtk_editable_set_width_chars(GTK_EDITABLE(control), 9);
    }
    gtk_widget_set_name(control, field->key);
    g_signal_connect(control, signal, G_CALLBACK(on_edited), NULL);
    return control;
}

static void option_free(gpointer data)
{
    g_object_unref(((Option *)data)->session);
    g_free(data);
}

void kiln_field_row_add(AdwPreferencesGroup *group, KilnSession *session, const KilnField *field,
                        const KilnFieldAccess *access, uint32_t index)
{
    const Option option = { g_object_ref(session), *field, access, index, false };
    GtkWidget *control = control_new(field);
    AdwActionRow *row = kiln_row_add(group, session, _(field->label), control);

    if (field->hint)
        adw_action_row_set_subtitle(row, _(field->hint));
    g_object_set_data_full(G_OBJECT(control), "option", g_memdup2(&option, sizeof option),
                           option_free);
    kiln_session_watch(session, "song-changed", G_CALLBACK(update), control);
}
