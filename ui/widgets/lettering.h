/* Text in a widget that draws itself. */
#pragma once

#include <gtk/gtk.h>

/*
 * Writes in the widget's colour, centred on `y`, and aligned from 0 to 1 between `left` and
 * `right`. Text that does not fit there is left out.
 */
void kiln_letter(GtkWidget *widget, GtkSnapshot *snapshot, const char *text, double left,
                 double right, double y, double align);
/* The least of 1, 2, 5, 10, 20 and so on, times any power of ten, that is at least `least`. */
double kiln_round_interval(double least);
