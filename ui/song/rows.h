/* The rows of the Song page. Titles are plain text. */
#pragma once

#include "ui/session.h"

#include <adwaita.h>

/* Adds a row with `control` at its end. Each visit to the control begins a new undo step. */
AdwActionRow *kiln_row_add(AdwPreferencesGroup *group, KilnSession *session, const char *title,
                           GtkWidget *control);
/* The wheel scrolls the page past it and leaves its value alone. */
GtkSpinButton *kiln_row_spin_new(double min, double max, guint digits);
