/* The command palette: whatever can be done in a window just now, found by name. */
#pragma once

#include <gtk/gtk.h>

/* It offers the table of shortcuts and the items of `menu`. */
void kiln_palette_show(GtkWindow *window, GMenuModel *menu);
