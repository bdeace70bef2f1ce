#include "ui/macro/toolbar.h"

#include "core/base/i18n.h"
#include "ui/macro/ruler.h"
#include "ui/widgets/field-support.h"

static const struct {
    const char *name, *icon, *label;
    double factor;
} buttons[] = {
    [KILN_TOOL_DRAW] = { "draw", "document-edit-symbolic", N_("Draw") },
    [KILN_TOOL_LINE] = { "line", "kiln-line-symbolic", N_("Draw Lines (Right Button)") },
    [KILN_TOOL_SELECT] = { "select", "kiln-range-symbolic", N_("Select (Ctrl)") },
    { "zoom-out", "zoom-out-symbolic", N_("Zoom Out"), 2 },
    { "zoom-in", "zoom-in-symbolic", N_("Zoom In"), 0.5 },
    { "zoom-all", "zoom-fit-best-symbolic", N_("Show All"), 0 },
};

static void on_clicked(KilnAxis *axis, GtkWidget *button)
{
    const guint row = GPOINTER_TO_UINT(g_object_get_data(G_OBJECT(button), "row"));

    if (row < KILN_MACRO_POINTER_TOOLS)
        axis->tool = (KilnPointerTool)row;
    else
        kiln_axis_zoom(axis, buttons[row].factor, gtk_adjustment_get_value(axis->ticks));
}

GtkWidget *kiln_macro_toolbar_new(KilnAxis *axis, GtkSizeGroup *columns)
{
    GtkWidget *bar = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 8);
    GtkWidget *tools = g_object_new(GTK_TYPE_BOX, "homogeneous", true, "hexpand", false, NULL);

    for (guint row = 0; row < G_N_ELEMENTS(buttons); row++) {
        const bool is_tool = row < KILN_MACRO_POINTER_TOOLS;
        GtkWidget *button =
            g_object_new(is_tool ? GTK_TYPE_TOGGLE_BUTTON : GTK_TYPE_BUTTON, "name",
                         buttons[row].name, "icon-name", buttons[row].icon, "tooltip-text",
                         _(buttons[row].label), "has-frame", false, "focus-on-click", false, NULL);

        if (is_tool)
            g_object_set(button, "group", gtk_widget_get_first_child(tools), "active",
                         row == axis->tool, NULL);
        kiln_set_accessible_label(button, _(buttons[row].label));
        g_object_set_data(G_OBJECT(button), "row", GUINT_TO_POINTER(row));
        g_signal_connect_object(button, "clicked", G_CALLBACK(on_clicked), axis, G_CONNECT_SWAPPED);
        gtk_box_append(GTK_BOX(tools), button);
    }
    gtk_size_group_add_widget(columns, tools);
    gtk_widget_add_css_class(bar, "macro-tools");
    gtk_box_append(GTK_BOX(bar), tools);
    gtk_box_append(GTK_BOX(bar), kiln_ruler_new(axis));
    return bar;
}

static void show_if_needed(GtkWidget *scrollbar, KilnAxis *axis)
{
    gtk_widget_set_visible(scrollbar, gtk_adjustment_get_page_size(axis->ticks) <
                                          gtk_adjustment_get_upper(axis->ticks));
}

GtkWidget *kiln_macro_scrollbar_new(KilnAxis *axis)
{
    GtkWidget *scrollbar = gtk_scrollbar_new(GTK_ORIENTATION_HORIZONTAL, axis->ticks);

    g_signal_connect_object(axis, "changed", G_CALLBACK(show_if_needed), scrollbar,
                            G_CONNECT_SWAPPED);
    show_if_needed(scrollbar, axis);
    return scrollbar;
}
