#include "ui/widgets/prompt.h"

#include "core/base/i18n.h"
#include "ui/widgets/field-support.h"
#include "ui/window/dialogs.h"

enum { MARGIN = 18, TALLEST_FORM = 380 };

struct KilnPrompt {
    AdwMessageDialog *dialog;
    GtkGrid *grid;
    GtkWidget *owner; /* weak */
    KilnAnswered answered;
    int32_t amount, count;
};

GtkWidget *kiln_form_label_new(const char *text)
{
    return g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "hexpand", true, NULL);
}

GtkWidget *kiln_form_heading_new(const char *text)
{
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0, NULL);

    gtk_widget_add_css_class(label, "heading");
    return label;
}

GtkWidget *kiln_form_switch_new(bool active)
{
    return g_object_new(GTK_TYPE_SWITCH, "active", active, "halign", GTK_ALIGN_END, "valign",
                        GTK_ALIGN_CENTER, NULL);
}

void kiln_form_name(GtkWidget *control, const char *row, const char *column)
{
    g_autofree char *name = g_strjoin(": ", row, column, NULL);

    kiln_set_accessible_label(control, name);
}

/* A number below 0 stands for none, and is shown as nothing. */
static int read_hex(GtkSpinButton *spin, double *value)
{
    const char *text = gtk_editable_get_text(GTK_EDITABLE(spin));
    guint64 number = 0;

    if (!*text)
        *value = gtk_adjustment_get_lower(gtk_spin_button_get_adjustment(spin));
    else if (g_ascii_string_to_unsigned(text, 16, 0, UINT16_MAX, &number, NULL))
        *value = (double)number;
    else
        *value = gtk_spin_button_get_value(spin);
    return true;
}

static gboolean write_hex(GtkSpinButton *spin)
{
    const int value = gtk_spin_button_get_value_as_int(spin);
    char text[12];

    g_snprintf(text, sizeof text, "%02X", value);
    gtk_editable_set_text(GTK_EDITABLE(spin), value < 0 ? "" : text);
    return true;
}

GtkWidget *kiln_hex_spin_new(int32_t value, int32_t min, int32_t max)
{
    GtkSpinButton *spin = GTK_SPIN_BUTTON(gtk_spin_button_new_with_range(min, max, 1));

    gtk_spin_button_set_numeric(spin, false);
    gtk_spin_button_set_increments(spin, 1, 16);
    gtk_editable_set_width_chars(GTK_EDITABLE(spin), 3);
    g_signal_connect(spin, "input", G_CALLBACK(read_hex), NULL);
    g_signal_connect(spin, "output", G_CALLBACK(write_hex), NULL);
    gtk_spin_button_set_value(spin, value);
    write_hex(spin);
    return GTK_WIDGET(spin);
}

GtkWindow *kiln_form_window_new(GtkWindow *parent, const char *title, GtkWidget *form)
{
    g_object_set(form, "margin-start", MARGIN, "margin-end", MARGIN, "margin-top", MARGIN,
                 "margin-bottom", MARGIN, NULL);
    return kiln_tool_window_new(parent, title, form);
}

gpointer kiln_prompt_control(const KilnPrompt *prompt, uint32_t index)
{
    return gtk_grid_get_child_at(prompt->grid, 1, (int)index);
}

AdwMessageDialog *kiln_prompt_dialog(const KilnPrompt *prompt)
{
    return prompt->dialog;
}

static void on_accepted(KilnPrompt *prompt)
{
    if (!prompt->owner || !gtk_widget_get_root(prompt->owner))
        return;
    for (uint32_t index = 0; index < (uint32_t)prompt->count; index++) {
        gpointer control = kiln_prompt_control(prompt, index);
        int32_t *value = g_object_get_data(control, "value");

        if (GTK_IS_SPIN_BUTTON(control))
            gtk_spin_button_update(control);
        if (value)
            *value = gtk_spin_button_get_value_as_int(control);
    }
    prompt->answered(prompt->owner, prompt, prompt->amount);
}

static void prompt_free(gpointer data)
{
    g_clear_weak_pointer(&((KilnPrompt *)data)->owner);
    g_object_unref(((KilnPrompt *)data)->grid);
    g_free(data);
}

KilnPrompt *kiln_prompt_new(GtkWidget *owner, const char *heading, KilnAnswered answered,
                            int32_t amount)
{
    KilnPrompt *prompt = g_new(KilnPrompt, 1);

    *prompt = (KilnPrompt){
        kiln_dialog_new(GTK_WINDOW(gtk_widget_get_root(owner)), "%s", heading, ""),
        g_object_ref_sink(
            g_object_new(GTK_TYPE_GRID, "column-spacing", 12, "row-spacing", 8, NULL)),
        .answered = answered,
        .amount = amount,
    };
    g_set_weak_pointer(&prompt->owner, owner);
    kiln_dialog_add(prompt->dialog, "cancel", _("_Cancel"), ADW_RESPONSE_DEFAULT);
    kiln_dialog_add(prompt->dialog, "apply", _("_Apply"), ADW_RESPONSE_SUGGESTED);
    adw_message_dialog_set_default_response(prompt->dialog, "apply");
    adw_message_dialog_set_extra_child(
        prompt->dialog,
        g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", prompt->grid, "hscrollbar-policy",
                     GTK_POLICY_NEVER, "propagate-natural-height", true, "max-content-height",
                     TALLEST_FORM, "overlay-scrolling", false, NULL));
    g_object_set(gtk_widget_get_parent(GTK_WIDGET(prompt->grid)), "scroll-to-focus", true, NULL);
    g_object_set_data_full(G_OBJECT(prompt->dialog), "prompt", prompt, prompt_free);
    g_signal_connect_swapped(prompt->dialog, "response::apply", G_CALLBACK(on_accepted), prompt);
    return prompt;
}

void kiln_prompt_add(KilnPrompt *prompt, const char *label, GtkWidget *control)
{
    if (GTK_IS_EDITABLE(control))
        g_object_set(gtk_editable_get_delegate(GTK_EDITABLE(control)), "activates-default", true,
                     NULL);
    kiln_form_name(control, label, NULL);
    gtk_grid_attach(prompt->grid, kiln_form_label_new(label), 0, prompt->count, 1, 1);
    gtk_grid_attach(prompt->grid, control, 1, prompt->count++, 1, 1);
}

static void add_spin(KilnPrompt *prompt, const char *label, GtkWidget *spin, int32_t *value)
{
    gtk_spin_button_set_value(GTK_SPIN_BUTTON(spin), *value);
    g_object_set_data(G_OBJECT(spin), "value", value);
    kiln_prompt_add(prompt, label, spin);
}

void kiln_prompt_number(KilnPrompt *prompt, const char *label, int32_t *value, int32_t min,
                        int32_t max)
{
    add_spin(prompt, label, gtk_spin_button_new_with_range(min, max, 1), value);
}

void kiln_prompt_hex(KilnPrompt *prompt, const char *label, int32_t *value, int32_t max)
{
    add_spin(prompt, label, kiln_hex_spin_new(0, 0, max), value);
}

void kiln_prompt_show(KilnPrompt *prompt)
{
    gtk_window_present(GTK_WINDOW(prompt->dialog));
    gtk_widget_grab_focus(kiln_prompt_control(prompt, 0));
}
