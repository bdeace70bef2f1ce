/*
 * A key hides the tooltip. If the key is for another window, though, GTK 4.8 first shows the
 * tooltip there, and fails an assertion when that puts it beyond the screen.
 */
#pragma once

#include <gtk/gtk.h>

/* From now on, the tooltip goes before GTK hears of a key. Call once. */
void kiln_hide_tooltips_at_keys(GtkApplication *application);
