#include "ui/assets/ask.h"

#include "core/base/i18n.h"
#include "ui/widgets/field-support.h"
#include "ui/window/dialogs.h"

typedef struct {
    KilnQuestion question;
    void *record;
    GPtrArray *controls; /* one for each field */
} Pending;

static void pending_free(gpointer data)
{
    Pending *pending = data;

    g_clear_weak_pointer(&pending->question.owner);
    g_ptr_array_unref(pending->controls);
    g_free(pending->record);
    g_free(pending);
}

static GtkWidget *control_new(const KilnField *field, int32_t value)
{
    if (field->choices) {
        GtkStringList *labels = gtk_string_list_new(NULL);
        guint chosen = 0;

        for (guint i = 0; field->choices[i].label; i++) {
            gtk_string_list_append(labels, _(field->choices[i].label));
            chosen = field->choices[i].value == value ? i : chosen;
        }

        GtkWidget *list = gtk_drop_down_new(G_LIST_MODEL(labels), NULL);

        gtk_drop_down_set_selected(GTK_DROP_DOWN(list), chosen);
        return list;
    }
    if (field->min == 0 && field->max == 1)
        return g_object_new(GTK_TYPE_SWITCH, "active", value != 0, "halign", GTK_ALIGN_END, NULL);

    GtkWidget *spin = gtk_spin_button_new_with_range(field->min, field->max, 1);

    gtk_spin_button_set_value(GTK_SPIN_BUTTON(spin), value);
    gtk_text_set_activates_default(GTK_TEXT(gtk_editable_get_delegate(GTK_EDITABLE(spin))), true);
    return spin;
}

static int32_t value_of(GtkWidget *control, const KilnField *field)
{
    if (field->choices)
        return field->choices[gtk_drop_down_get_selected(GTK_DROP_DOWN(control))].value;
    if (GTK_IS_SWITCH(control))
        return gtk_switch_get_active(GTK_SWITCH(control));
    gtk_spin_button_update(GTK_SPIN_BUTTON(control));
    return gtk_spin_button_get_value_as_int(GTK_SPIN_BUTTON(control));
}

static void on_apply(Pending *pending)
{
    const KilnQuestion *question = &pending->question;

    for (guint i = 0; i < pending->controls->len; i++)
        kiln_field_set(&question->fields.rows[i], pending->record,
                       value_of(pending->controls->pdata[i], &question->fields.rows[i]));
    if (question->owner && gtk_widget_get_root(question->owner))
        question->answered(question->owner, pending->record, question->id);
}

static GtkWidget *form_new(Pending *pending)
{
    GtkGrid *grid = g_object_new(GTK_TYPE_GRID, "row-spacing", 8, "column-spacing", 16, NULL);

    for (int row = 0; row < (int)pending->question.fields.count; row++) {
        const KilnField *field = &pending->question.fields.rows[row];
        GtkWidget *control = control_new(field, kiln_field_get(field, pending->record));

        g_object_set(control, "name", field->key, "hexpand", true, "tooltip-text",
                     field->hint ? _(field->hint) : NULL, NULL);
        kiln_set_accessible_label(control, _(field->label));
        gtk_grid_attach(grid, kiln_label_new(_(field->label), NULL), 0, row, 1, 1);
        gtk_grid_attach(grid, control, 1, row, 1, 1);
        g_ptr_array_add(pending->controls, control);
    }
    return GTK_WIDGET(grid);
}

void kiln_ask(const KilnQuestion *question)
{
    Pending *pending = g_new0(Pending, 1);
    AdwMessageDialog *dialog = kiln_dialog_new(GTK_WINDOW(gtk_widget_get_root(question->owner)),
                                               "%s", question->title, question->body);

    *pending =
        (Pending){ *question, g_memdup2(question->record, question->size), g_ptr_array_new() };
    g_object_add_weak_pointer(G_OBJECT(question->owner), (gpointer *)&pending->question.owner);
    g_object_set_data_full(G_OBJECT(dialog), "kiln-pending", pending, pending_free);
    adw_message_dialog_set_extra_child(dialog, form_new(pending));
    kiln_dialog_add(dialog, "cancel", _("_Cancel"), ADW_RESPONSE_DEFAULT);
    kiln_dialog_add(dialog, "apply", question->consent, ADW_RESPONSE_SUGGESTED);
    g_signal_connect_swapped(dialog, "response::apply", G_CALLBACK(on_apply), pending);
    gtk_window_present(GTK_WINDOW(dialog));
    gtk_widget_grab_focus(pending->controls->pdata[0]);
}

void kiln_ask_for_tool(GtkWidget *owner, const KilnTool *tool, KilnToolSettings settings,
                       void (*answered)(GtkWidget *owner, const void *record, int32_t id),
                       int32_t id)
{
    if (tool->fields.count == 0)
        answered(owner, &settings, id);
    else
        kiln_ask(&(KilnQuestion){ owner, _(tool->name), NULL, _("_Apply"), tool->fields, &settings,
                                  sizeof settings, answered, id });
}
