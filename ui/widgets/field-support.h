/* What widgets have in common: filling, focus, styles, labels and accessible names. */
#pragma once

#include <gtk/gtk.h>
#include <stdbool.h>

/* Fills a rectangle with a colour that the style sheet defines. */
void kiln_fill(GtkWidget *widget, GtkSnapshot *snapshot, const char *colour, double x, double y,
               double width, double height);
/* Takes the focus without scrolling, which would move the widget under the pointer. */
void kiln_focus_in_place(GtkWidget *widget);
void kiln_set_css_class(GtkWidget *widget, const char *name, bool present);
/* For a widget's dispose. */
void kiln_unparent_children(GtkWidget *widget);

GtkWidget *kiln_label_new(const char *text, const char *style);
/* A flat button whose tooltip is also its accessible name. */
GtkWidget *kiln_icon_button_new(const char *icon, const char *tooltip);
void kiln_set_accessible_label(GtkWidget *widget, const char *label);
/* Lets Ctrl+Z through to the song's history, for an entry that commits as it is typed in. */
void kiln_give_up_undo(GtkWidget *entry);
