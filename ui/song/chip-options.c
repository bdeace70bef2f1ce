#include "ui/song/chip-options.h"

#include "core/base/i18n.h"
#include "core/edit/properties.h"
#include "core/song/chip-flags.h"
#include "ui/song/rows.h"

/* Ties a control to an option. */
typedef struct {
    KilnSession *session;
    const KilnField *field;
    uint32_t chip;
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
    const KilnField *field = option->field;
    const int32_t value = kiln_chip_get_flag(
        kiln_session_get_song(option->session)->chips[option->chip], field->key, field->initial);

    option->updating = true;
    if (GTK_IS_DROP_DOWN(control))
        gtk_drop_down_set_selected(GTK_DROP_DOWN(control), position_of(field->choices, value));
    else if (GTK_IS_SWITCH(control))
        gtk_switch_set_active(GTK_SWITCH(control), value != 0);
    else
        gtk_spin_button_set_value(GTK_SPIN_BUTTON(control), value);
    option->updating = false;
}

static int32_t value_of(GtkWidget *control, const KilnField *field)
{
    if (GTK_IS_DROP_DOWN(control))
        return field->choices[gtk_drop_down_get_selected(GTK_DROP_DOWN(control))].value;
    if (GTK_IS_SWITCH(control))
        return gtk_switch_get_active(GTK_SWITCH(control));
    return gtk_spin_button_get_value_as_int(GTK_SPIN_BUTTON(control));
}

static void on_edited(GtkWidget *control)
{
    const Option *option = option_of(control);

    if (option->updating || !gtk_widget_get_mapped(control))
        return;
    kiln_session_commit(option->session,
                        kiln_edit_chip_option(kiln_session_get_song(option->session), option->chip,
                                              option->field, value_of(control, option->field)),
                        _("Change chip option"), GTK_IS_SPIN_BUTTON(control) ? control : NULL);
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
    } else if (field->type == KILN_FIELD_BOOL) {
        control = gtk_switch_new();
        signal = "notify::active";
    } else {
        control = GTK_WIDGET(kiln_row_spin_new(field->min, field->max, 0));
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

GtkWidget *kiln_chip_options_new(KilnSession *session, uint32_t chip)
{
    const KilnChipInfo *info = kiln_chip_info_find(kiln_session_get_song(session)->chips[chip]->id);
    g_autofree char *title = g_markup_escape_text(info->name, -1);
    AdwPreferencesGroup *group = g_object_new(ADW_TYPE_PREFERENCES_GROUP, "title", title, NULL);

    if (!info->driver)
        adw_preferences_group_set_description(
            group, _("Kiln cannot play this chip yet. Its settings are kept as they are."));
    else if (!info->options.count)
        adw_preferences_group_set_description(group, _("This chip has no options."));
    for (size_t i = 0; i < info->options.count; i++) {
        const Option option = { g_object_ref(session), &info->options.rows[i], chip, false };
        GtkWidget *control = control_new(option.field);

        g_object_set_data_full(G_OBJECT(control), "option", g_memdup2(&option, sizeof option),
                               option_free);
        kiln_row_add(group, session, _(option.field->label), control);
        kiln_session_watch(session, "song-changed", G_CALLBACK(update), control);
    }
    return GTK_WIDGET(group);
}
