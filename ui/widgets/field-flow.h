/*
 * Lays its children out on a grid of equal columns, as many as fit. A child takes the columns that
 * it needs, and hidden ones take none.
 */
#pragma once

#include <gtk/gtk.h>
#include <stdbool.h>

#define KILN_TYPE_FLOW (kiln_flow_get_type())
G_DECLARE_FINAL_TYPE(KilnFlow, kiln_flow, KILN, FLOW, GtkWidget)

/* `balanced` makes columns wider until the rows are equally full: 2 and 2, not 3 and 1. */
GtkWidget *kiln_flow_new(int column_width, int gap, bool balanced);
/* Lets the children of a row that is not full grow, each to twice its columns at most. */
void kiln_flow_justify(KilnFlow *self);
/* Puts `child` after `sibling`, or first if that is NULL. */
void kiln_flow_insert(KilnFlow *self, GtkWidget *child, GtkWidget *sibling);
void kiln_flow_append(KilnFlow *self, GtkWidget *child);
