#include "ui/widgets/reorder.h"

#include <stdbool.h>

typedef struct {
    GtkWidget *item;
    KilnDropFunc drop;
} Grip;

/* Marks the sibling under the pointer, or with `ending` none, and drops the item on it then. */
static void follow(GtkGestureDrag *drag, double dx, double dy, const Grip *grip, bool ending)
{
    GtkWidget *source = gtk_event_controller_get_widget(GTK_EVENT_CONTROLLER(drag));
    GtkWidget *parent = gtk_widget_get_parent(grip->item);
    uint32_t place = 0, from = 0, to = UINT32_MAX;
    double x = 0, y = 0;

    gtk_gesture_drag_get_start_point(drag, &x, &y);
    for (GtkWidget *child = parent ? gtk_widget_get_first_child(parent) : NULL; child;
         child = gtk_widget_get_next_sibling(child), place++) {
        double child_x, child_y;
        const bool under =
            child != grip->item && gtk_widget_get_mapped(child) &&
            gtk_widget_translate_coordinates(source, child, x + dx, y + dy, &child_x, &child_y) &&
            gtk_widget_contains(child, child_x, child_y);

        from = child == grip->item ? place : from;
        to = under ? place : to;
        (under && !ending ? gtk_widget_add_css_class : gtk_widget_remove_css_class)(child,
                                                                                    "target");
    }
    (ending ? gtk_widget_remove_css_class : gtk_widget_add_css_class)(grip->item, "dragged");
    if (ending && to != UINT32_MAX)
        grip->drop(grip->item, from, to);
}

static void on_update(GtkGestureDrag *drag, double dx, double dy, const Grip *grip)
{
    follow(drag, dx, dy, grip, false);
}

static void on_end(GtkGestureDrag *drag, double dx, double dy, const Grip *grip)
{
    follow(drag, dx, dy, grip, true);
}

void kiln_make_reorderable(GtkWidget *item, GtkWidget *grip, KilnDropFunc drop)
{
    GtkGesture *drag = gtk_gesture_drag_new();
    Grip *data = g_memdup2(&(Grip){ item, drop }, sizeof *data);

    g_object_set_data_full(G_OBJECT(drag), "grip", data, g_free);
    g_signal_connect(drag, "drag-update", G_CALLBACK(on_update), data);
    g_signal_connect(drag, "drag-end", G_CALLBACK(on_end), data);
    gtk_widget_add_controller(grip, GTK_EVENT_CONTROLLER(drag));
    gtk_widget_set_cursor_from_name(grip, "grab");
}
