#include "ui/widgets/popover.h"

static void move_into(GdkRectangle *area, GtkWidget *frame, GtkWidget *parent)
{
    graphene_rect_t bounds;

    if (!gtk_widget_compute_bounds(frame, parent, &bounds))
        return;

    const int left = (int)bounds.origin.x, top = (int)bounds.origin.y;

    area->x = MAX(MIN(area->x, left + (int)bounds.size.width - area->width), left);
    area->y = MAX(MIN(area->y, top + (int)bounds.size.height - area->height), top);
}

void kiln_popover_open_at(GtkPopover *popover, GdkRectangle area)
{
    GtkWidget *parent = gtk_widget_get_parent(GTK_WIDGET(popover));

    for (GtkWidget *frame = parent; frame; frame = gtk_widget_get_parent(frame))
        move_into(&area, frame, parent);
    gtk_popover_set_pointing_to(popover, &area);
    gtk_popover_popup(popover);
}
