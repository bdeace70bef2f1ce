/* Lists that Tab passes in one step. GTK 4.8 goes through every row, and selects each. */
#pragma once

#include <gtk/gtk.h>

/* For a list box or a list view whose rows hold no controls. The arrow keys move within it. */
void kiln_make_one_tab_stop(GtkWidget *list);
