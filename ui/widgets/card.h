/* The cards that an editor's controls are grouped on. */
#pragma once

#include <gtk/gtk.h>

/* It is visible whenever `content` is. `title` may be NULL. */
GtkWidget *kiln_card_new(GtkWidget *title, GtkWidget *content);
/* A card's name, with a control at the other end of the row unless that is NULL. */
GtkWidget *kiln_card_title_new(const char *name, GtkWidget *control);
