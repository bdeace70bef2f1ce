/* The rows of the Song page. Titles are plain text. */
#pragma once

#include "ui/session.h"

#include <adwaita.h>

/* Adds an AdwActionRow, or a row of a type derived from it, that parses no markup. */
AdwActionRow *kiln_plain_row_add(AdwPreferencesGroup *group, GType type, const char *title,
                                 const char *subtitle);
/* Adds a row with `control` at its end. Each visit to the control begins a new undo step. */
AdwActionRow *kiln_row_add(AdwPreferencesGroup *group, KilnSession *session, const char *title,
                           GtkWidget *control);
/* The wheel scrolls the page past it and leaves its value alone. */
GtkSpinButton *kiln_row_spin_new(double min, double max, guint digits);
void kiln_ignore_wheel(GtkWidget *control);
/* Gives a control its accessible name, and makes each visit to it begin a new undo step. */
void kiln_control_adopt(GtkWidget *control, KilnSession *session, const char *name);

GtkWidget *kiln_column_new(void);
/* Two columns of the same width. */
GtkWidget *kiln_columns_new(GtkWidget *left, GtkWidget *right);

/*
 * Calls `update(widget, session)` whenever the widget comes on screen and, while it is there, at
 * each of the session's signals, which are parted by spaces.
 */
void kiln_watch_while_shown(GtkWidget *widget, KilnSession *session, const char *signal_names,
                            void (*update)(GtkWidget *widget, KilnSession *session));
/* For the handlers of such a widget: its session, or NULL while it is hidden or being updated. */
KilnSession *kiln_session_behind(gpointer widget);
