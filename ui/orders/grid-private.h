/* What grid.c and paint.c share. */
#pragma once

#include "ui/orders/grid.h"
#include "ui/widgets/ink.h"

struct _KilnOrderGrid {
    GtkWidget parent;

    KilnSession *session;
    GtkAdjustment *adjustments[2]; /* by GtkOrientation */
    KilnInks inks;
    bool whole_rows;
    bool shared; /* one column stands for all channels */

    uint32_t subsong, channel, order; /* of the cursor */
    uint32_t channels, orders;        /* how many there are */
    int64_t playing;                  /* the order that is heard, or -1 */
    bool reveal;                      /* scroll to the cursor at the next allocation */
};

/* In pixels: a cell's width, the width of the orders' numbers and the height of the names. */
int32_t kiln_order_grid_cell_width(const KilnOrderGrid *self);
int32_t kiln_order_grid_gutter(const KilnOrderGrid *self);
int32_t kiln_order_grid_header(const KilnOrderGrid *self);
/* These two count on past the last one. */
uint32_t kiln_order_grid_channel_at(const KilnOrderGrid *self, double x);
uint32_t kiln_order_grid_order_at(const KilnOrderGrid *self, double y);

/* The first row of one of a channel's orders. */
KilnPlace kiln_order_grid_place(const KilnOrderGrid *self, uint32_t channel, uint32_t order);
void kiln_order_grid_paint(GtkWidget *widget, GtkSnapshot *snapshot);
