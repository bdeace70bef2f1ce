#include "ui/widgets/input.h"

#include "ui/widgets/field-support.h"

enum { PIXELS_PER_TURN = 20 };

/* One for each call of kiln_take_input(). It lasts as long as the widget. */
typedef struct {
    KilnInput input;
    gpointer owner;
    KilnDrag drag;
    bool dragging;
    bool handling; /* so a change of the song is the drag's own */
} Listener;

static void seal(const Listener *self)
{
    if (self->input.session)
        kiln_session_seal(self->input.session);
}

static void end_drag(Listener *self, bool cancelled)
{
    if (!self->dragging)
        return;
    self->dragging = false;
    self->drag.cancelled = cancelled;
    if (self->input.session)
        g_signal_handlers_disconnect_by_data(self->input.session, self);
    if (self->input.release)
        ((void (*)(gpointer, const KilnDrag *))self->input.release)(self->owner, &self->drag);
    seal(self);
}

static void on_drag_end(Listener *self)
{
    end_drag(self, false);
}

static void on_cancel(Listener *self)
{
    end_drag(self, true);
}

static void on_outside_change(Listener *self)
{
    if (!self->handling)
        end_drag(self, true);
}

static void interrupt(Listener *self)
{
    end_drag(self, true);
    gtk_event_controller_reset(GTK_EVENT_CONTROLLER(self->drag.gesture));
}

static void on_focus_changed(GtkWidget *widget, GParamSpec *property G_GNUC_UNUSED, Listener *self)
{
    if (self->dragging && !self->handling && !gtk_widget_has_focus(widget))
        interrupt(self);
}

static void report(Listener *self, GCallback handler, double dx, double dy)
{
    KilnDrag *drag = &self->drag;

    if (!self->dragging || !handler)
        return;
    drag->modifiers =
        gtk_event_controller_get_current_event_state(GTK_EVENT_CONTROLLER(drag->gesture));
    drag->dx = dx;
    drag->dy = dy;
    drag->x = drag->start_x + dx;
    drag->y = drag->start_y + dy;
    self->handling = true;
    ((void (*)(gpointer, const KilnDrag *))handler)(self->owner, drag);
    self->handling = false;
}

static void on_drag_begin(Listener *self, double x, double y)
{
    static const char *const changes[] = { "song-changed", "notify::instrument", "notify::wave",
                                           "notify::sample" };
    GtkGesture *gesture = self->drag.gesture;

    self->dragging = true;
    self->drag =
        (KilnDrag){ gesture, gtk_gesture_single_get_current_button(GTK_GESTURE_SINGLE(gesture)),
                    .start_x = x, .start_y = y };
    for (size_t i = 0; self->input.session && i < G_N_ELEMENTS(changes); i++)
        g_signal_connect_swapped(self->input.session, changes[i], G_CALLBACK(on_outside_change),
                                 self);
    seal(self);
    report(self, self->input.press, 0, 0);
}

static void on_drag_update(Listener *self, double dx, double dy)
{
    report(self, self->input.drag, dx, dy);
}

static void on_key_up(Listener *self)
{
    if (self->dragging)
        return;
    if (self->input.key_up)
        ((void (*)(gpointer))self->input.key_up)(self->owner);
    seal(self);
}

static void listen_to_drags(Listener *self, GtkWidget *widget)
{
    GtkGesture *gesture = self->drag.gesture = gtk_gesture_drag_new();

    if (self->input.any_button)
        gtk_gesture_single_set_button(GTK_GESTURE_SINGLE(gesture), 0);
    g_signal_connect_swapped(gesture, "drag-begin", G_CALLBACK(on_drag_begin), self);
    g_signal_connect_swapped(gesture, "drag-update", G_CALLBACK(on_drag_update), self);
    g_signal_connect_swapped(gesture, "drag-end", G_CALLBACK(on_drag_end), self);
    g_signal_connect_swapped(gesture, "cancel", G_CALLBACK(on_cancel), self);
    g_signal_connect_swapped(widget, "unmap", G_CALLBACK(interrupt), self);
    g_signal_connect(widget, "notify::has-focus", G_CALLBACK(on_focus_changed), self);
    gtk_widget_add_controller(widget, GTK_EVENT_CONTROLLER(gesture));
}

static void listener_free(gpointer data)
{
    Listener *self = data;

    g_clear_object(&self->input.session);
    g_free(self);
}

static GtkEventController *add(GtkWidget *widget, GtkEventController *controller)
{
    gtk_widget_add_controller(widget, controller);
    return controller;
}

static void forward(GtkEventController *controller, const char *signal, GCallback handler,
                    gpointer owner)
{
    if (handler)
        g_signal_connect_object(controller, signal, handler, owner, G_CONNECT_SWAPPED);
}

void kiln_take_input(gpointer widget, gpointer owner, const KilnInput *input)
{
    Listener *self = g_memdup2(&(Listener){ *input, owner }, sizeof *self);
    const bool drags = input->press || input->drag;

    if (input->session)
        g_object_ref(input->session);
    g_object_set_data_full(widget, drags ? "kiln-drags" : "kiln-input", self, listener_free);
    if (drags)
        listen_to_drags(self, widget);
    if (input->hover || input->leave) {
        GtkEventController *motion = add(widget, gtk_event_controller_motion_new());

        forward(motion, "enter", input->hover, owner);
        forward(motion, "motion", input->hover, owner);
        forward(motion, "leave", input->leave, owner);
    }
    if (input->scroll)
        forward(add(widget, gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_BOTH_AXES)),
                "scroll", input->scroll, owner);
    if (input->key) {
        GtkEventController *keys = add(widget, gtk_event_controller_key_new());

        forward(keys, "key-pressed", input->key, owner);
        g_signal_connect_swapped(keys, "key-released", G_CALLBACK(on_key_up), self);
    }
    if (input->focus_left)
        forward(add(widget, gtk_event_controller_focus_new()), "leave", input->focus_left, owner);
}

void kiln_drag_claim(const KilnDrag *drag)
{
    gtk_gesture_set_state(drag->gesture, GTK_EVENT_SEQUENCE_CLAIMED);
    kiln_focus_in_place(gtk_event_controller_get_widget(GTK_EVENT_CONTROLLER(drag->gesture)));
}

void kiln_drag_refuse(const KilnDrag *drag)
{
    gtk_gesture_set_state(drag->gesture, GTK_EVENT_SEQUENCE_DENIED);
}

GArray *kiln_drag_path(const KilnDrag *drag)
{
    GArray *points = g_array_new(FALSE, FALSE, sizeof(graphene_point_t));
    GdkEvent *event = gtk_event_controller_get_current_event(GTK_EVENT_CONTROLLER(drag->gesture));
    double surface_x = 0, surface_y = 0;
    guint count = 0;
    g_autofree GdkTimeCoord *history =
        event && gdk_event_get_event_type(event) == GDK_MOTION_NOTIFY &&
                gdk_event_get_position(event, &surface_x, &surface_y)
            ? gdk_event_get_history(event, &count)
            : NULL;

    for (guint i = 0; history && i < count; i++) {
        const graphene_point_t point = {
            (float)(history[i].axes[GDK_AXIS_X] - surface_x + drag->x),
            (float)(history[i].axes[GDK_AXIS_Y] - surface_y + drag->y),
        };

        if (history[i].flags & GDK_AXIS_FLAG_X)
            g_array_append_val(points, point);
    }
    return g_array_append_vals(points, &(graphene_point_t){ (float)drag->x, (float)drag->y }, 1);
}

double kiln_wheel_turns(GtkEventController *wheel, double distance)
{
    return gtk_event_controller_scroll_get_unit(GTK_EVENT_CONTROLLER_SCROLL(wheel)) ==
                   GDK_SCROLL_UNIT_WHEEL
               ? distance
               : distance / PIXELS_PER_TURN;
}
