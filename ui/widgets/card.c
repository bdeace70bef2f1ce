#include "ui/widgets/card.h"

#include "ui/widgets/field-support.h"

GtkWidget *kiln_card_new(GtkWidget *title, GtkWidget *content)
{
    GtkWidget *card = g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing",
                                   6, "accessible-role", GTK_ACCESSIBLE_ROLE_GROUP, NULL);

    gtk_widget_add_css_class(card, "card");
    if (title) {
        gtk_box_append(GTK_BOX(card), title);
        gtk_accessible_update_relation(GTK_ACCESSIBLE(card), GTK_ACCESSIBLE_RELATION_LABELLED_BY,
                                       title, NULL, -1);
    }
    gtk_box_append(GTK_BOX(card), content);
    g_object_bind_property(content, "visible", card, "visible", G_BINDING_SYNC_CREATE);
    return card;
}

GtkWidget *kiln_card_title_new(const char *name, GtkWidget *control)
{
    GtkWidget *title = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6);
    GtkWidget *label = kiln_label_new(name, "heading");

    gtk_widget_set_hexpand(label, true);
    gtk_widget_add_css_class(title, "card-title");
    kiln_set_accessible_label(title, name);
    gtk_box_append(GTK_BOX(title), label);
    if (control)
        gtk_box_append(GTK_BOX(title), control);
    return title;
}
