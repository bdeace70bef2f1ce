#include "ui/widgets/form-field.h"

#include "core/base/i18n.h"

static GtkWidget *list_new(const KilnChoice *choices)
{
    GtkStringList *labels = gtk_string_list_new(NULL);

    for (const KilnChoice *choice = choices; choice->label; choice++)
        gtk_string_list_append(labels, _(choice->label));
    return gtk_drop_down_new(G_LIST_MODEL(labels), NULL);
}

GtkWidget *kiln_form_field_new(const KilnField *field)
{
    GtkWidget *control;

    if (field->choices)
        control = list_new(field->choices);
    else if (field->type == KILN_FIELD_BOOL || (field->min == 0 && field->max == 1 && !field->bias))
        control = g_object_new(GTK_TYPE_SWITCH, "halign", GTK_ALIGN_END, NULL);
    else
        control =
            gtk_spin_button_new_with_range(field->min + field->bias, field->max + field->bias, 1);
    gtk_widget_set_name(control, field->key);
    return control;
}

static guint position_of(const KilnChoice *choices, int32_t value)
{
    for (guint i = 0; choices[i].label; i++)
        if (choices[i].value == value)
            return i;
    return 0; /* chips take an unknown number for their first choice */
}

void kiln_form_field_set(GtkWidget *control, const KilnField *field, int32_t value)
{
    if (GTK_IS_DROP_DOWN(control))
        gtk_drop_down_set_selected(GTK_DROP_DOWN(control), position_of(field->choices, value));
    else if (GTK_IS_SWITCH(control))
        gtk_switch_set_active(GTK_SWITCH(control), value != 0);
    else
        gtk_spin_button_set_value(GTK_SPIN_BUTTON(control), value + field->bias);
}

int32_t kiln_form_field_get(GtkWidget *control, const KilnField *field)
{
    if (GTK_IS_DROP_DOWN(control))
        return field->choices[gtk_drop_down_get_selected(GTK_DROP_DOWN(control))].value;
    if (GTK_IS_SWITCH(control))
        return gtk_switch_get_active(GTK_SWITCH(control));
    return gtk_spin_button_get_value_as_int(GTK_SPIN_BUTTON(control)) - field->bias;
}

const char *kiln_form_field_signal(GtkWidget *control)
{
    if (GTK_IS_DROP_DOWN(control))
        return "notify::selected";
    return GTK_IS_SWITCH(control) ? "notify::active" : "value-changed";
}
