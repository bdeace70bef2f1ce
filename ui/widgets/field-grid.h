/*
 * Lays its children out on a grid of equal columns, as many as fit. A child takes the columns that
 * it needs, and hidden ones take none.
 */
#pragma once

#include <gtk/gtk.h>
#include <stdbool.h>

#define KILN_TYPE_FIELD_GRID (kiln_field_grid_get_type())
G_DECLARE_FINAL_TYPE(KilnFieldGrid, kiln_field_grid, KILN, FIELD_GRID, GtkWidget)

/* `balanced` makes columns wider until the rows are equally full: 2 and 2, not 3 and 1. */
GtkWidget *kiln_field_grid_new(int column_width, int gap, bool balanced);
/* Lets the children of a row that is not full grow, each to twice its columns at most. */
void kiln_field_grid_justify(KilnFieldGrid *self);
/* Puts `child` after `sibling`, or first if that is NULL. */
void kiln_field_grid_insert(KilnFieldGrid *self, GtkWidget *child, GtkWidget *sibling);
void kiln_field_grid_append(KilnFieldGrid *self, GtkWidget *child);
