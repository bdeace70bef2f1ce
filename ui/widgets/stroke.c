#include "ui/widgets/stroke.h"

GArray *kiln_stroke_points(GtkGestureDrag *drag)
{
    GArray *points = g_array_new(FALSE, FALSE, sizeof(graphene_point_t));
    GdkEvent *event = gtk_event_controller_get_current_event(GTK_EVENT_CONTROLLER(drag));
    GdkEventSequence *sequence = gtk_gesture_single_get_current_sequence(GTK_GESTURE_SINGLE(drag));
    double x, y, surface_x = 0, surface_y = 0;
    guint count = 0;

    if (!gtk_gesture_get_point(GTK_GESTURE(drag), sequence, &x, &y))
        return points;

    g_autofree GdkTimeCoord *history =
        event && gdk_event_get_event_type(event) == GDK_MOTION_NOTIFY &&
                gdk_event_get_position(event, &surface_x, &surface_y)
            ? gdk_event_get_history(event, &count)
            : NULL;

    for (guint i = 0; history && i < count; i++) {
        const graphene_point_t point = { (float)(history[i].axes[GDK_AXIS_X] - surface_x + x),
                                         (float)(history[i].axes[GDK_AXIS_Y] - surface_y + y) };

        if (history[i].flags & GDK_AXIS_FLAG_X)
            g_array_append_val(points, point);
    }
    return g_array_append_vals(points, &(graphene_point_t){ (float)x, (float)y }, 1);
}
