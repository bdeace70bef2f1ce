#include "ui/widgets/field-support.h"

#include <math.h>

void kiln_fill(GtkWidget *widget, GtkSnapshot *snapshot, const char *colour, double x, double y,
               double width, double height)
{
    const double left = round(x), top = round(y);
    const graphene_rect_t bounds = { { (float)left, (float)top },
                                     { (float)(round(x + width) - left),
                                       (float)(round(y + height) - top) } };
    GdkRGBA rgba;

    if (bounds.size.width > 0 && bounds.size.height > 0 &&
        gtk_style_context_lookup_color(gtk_widget_get_style_context(widget), colour, &rgba))
        gtk_snapshot_append_color(snapshot, &rgba, &bounds);
}

void kiln_focus_in_place(GtkWidget *widget)
{
    GtkViewport *viewport = (GtkViewport *)gtk_widget_get_ancestor(widget, GTK_TYPE_VIEWPORT);
    const gboolean scrolls = viewport && gtk_viewport_get_scroll_to_focus(viewport);

    if (scrolls)
        gtk_viewport_set_scroll_to_focus(viewport, FALSE);
    gtk_widget_grab_focus(widget);
    if (scrolls)
        gtk_viewport_set_scroll_to_focus(viewport, TRUE);
}

void kiln_set_css_class(GtkWidget *widget, const char *name, bool present)
{
    if (present)
        gtk_widget_add_css_class(widget, name);
    else
        gtk_widget_remove_css_class(widget, name);
}

void kiln_unparent_children(GtkWidget *widget)
{
    while (gtk_widget_get_first_child(widget))
        gtk_widget_unparent(gtk_widget_get_first_child(widget));
}

GtkWidget *kiln_label_new(const char *text, const char *style)
{
    GtkWidget *label = gtk_label_new(text);

    gtk_label_set_xalign(GTK_LABEL(label), 0);
    if (style)
        gtk_widget_add_css_class(label, style);
    return label;
}

GtkWidget *kiln_icon_button_new(const char *icon, const char *tooltip)
{
    GtkWidget *button = gtk_button_new_from_icon_name(icon);

    gtk_widget_add_css_class(button, "flat");
    gtk_widget_set_valign(button, GTK_ALIGN_START);
    gtk_widget_set_tooltip_text(button, tooltip);
    kiln_set_accessible_label(button, tooltip);
    return button;
}

void kiln_set_accessible_label(GtkWidget *widget, const char *label)
{
    gtk_accessible_update_property(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_PROPERTY_LABEL, label,
                                   -1);
}

void kiln_give_up_undo(GtkWidget *entry)
{
    GtkWidget *text = GTK_WIDGET(gtk_editable_get_delegate(GTK_EDITABLE(entry)));

    gtk_editable_set_enable_undo(GTK_EDITABLE(entry), false);
    gtk_widget_action_set_enabled(text, "text.undo", false);
    gtk_widget_action_set_enabled(text, "text.redo", false);
}
