/* The small signs of what effects are doing to a channel. */
#pragma once

#include <gtk/gtk.h>

/* `motions` is of KilnMotion. As many as fit go in a row, from the area's top left. */
void kiln_paint_motions(GtkWidget *widget, GtkSnapshot *snapshot, uint32_t motions,
                        const graphene_rect_t *area);
