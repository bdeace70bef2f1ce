/*
 * The table of pattern numbers, by order and channel. Its cursor is the session's.
 *
 * Signal: "menu-wanted" (double x, double y).
 */
#pragma once

#include "ui/session.h"

#define KILN_TYPE_ORDER_GRID (kiln_order_grid_get_type())
G_DECLARE_FINAL_TYPE(KilnOrderGrid, kiln_order_grid, KILN, ORDER_GRID, GtkWidget)

GtkWidget *kiln_order_grid_new(KilnSession *session);
/* Puts the cursor's box round the whole order instead of one channel. */
void kiln_order_grid_set_whole_rows(KilnOrderGrid *self, bool whole_rows);
/* Where a pattern number is drawn now, in the widget's coordinates. It may be out of sight. */
graphene_rect_t kiln_order_grid_get_cell_bounds(KilnOrderGrid *self, uint32_t channel,
                                                uint32_t order);
