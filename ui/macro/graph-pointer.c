/* Drawing, selecting and dragging in the graph with the pointer. */
#include "ui/macro/graph-private.h"

#include "ui/widgets/field-support.h"
#include "ui/widgets/stroke.h"

#include <math.h>

enum { HANDLE_REACH = 16, FLAG_REACH = 4, NAME_REACH = 56, STACKED = 3 };

/*
 * The handle under a point, or -1. Of two in one place, the first is taken from the left of that
 * place and the second from its right.
 */
static int32_t handle_at(KilnGraph *self, double x, double y)
{
    KilnMacroHandle handles[KILN_MAX_HANDLES];
    const uint32_t count = kiln_macro_handles(self->macro, handles);
    double least = HANDLE_REACH;
    int32_t found = -1;

    for (uint32_t i = 0; i < count; i++) {
        const graphene_point_t centre = kiln_graph_locate_handle(self, i);
        const double distance = hypot(centre.x - x, centre.y - y);

        if (distance < least || (found >= 0 && distance == least && x > centre.x + STACKED)) {
            least = distance;
            found = (int32_t)i;
        }
    }
    return found;
}

/* A point is held by its flag, or by its name. */
static bool is_on_flag(KilnGraph *self, uint8_t point, uint8_t other, double x)
{
    const uint8_t length = self->macro->length;
    const double left = kiln_graph_x(self, point);
    const double end = kiln_graph_x(self, other > point && other < length ? other : length);

    return point < length && x >= left - FLAG_REACH && x < MIN(left + NAME_REACH, end);
}

static void draw_along(KilnGraph *self, KilnMacro *macro, GtkGestureDrag *drag)
{
    g_autoptr(GArray) points = kiln_stroke_points(drag);

    for (guint i = 0; i < points->len; i++) {
        const graphene_point_t at = g_array_index(points, graphene_point_t, i);

        self->cursor = kiln_graph_point_at(self, at.x, at.y);
        kiln_macro_draw(macro, &self->info, self->anchor, self->cursor, self->on);
        self->anchor = self->cursor;
    }
}

static void on_drag_update(KilnGraph *self, double dx, double dy, GtkGestureDrag *drag)
{
    double x, y;

    if (!self->stroke || !gtk_gesture_drag_get_start_point(drag, &x, &y))
        return;

    const KilnMacroPoint point = kiln_graph_point_at(self, x + dx, y + dy);

    if (self->stroke == KILN_STROKE_SELECT) {
        kiln_graph_select(self, self->anchor.step, point.step);
        return;
    }

    const bool afresh = self->stroke == KILN_STROKE_LINE || self->stroke == KILN_STROKE_HANDLE;
    KilnMacro *macro = kiln_macro_draft(afresh ? self->before : self->macro);

    if (self->stroke == KILN_STROKE_POINT) {
        kiln_graph_set_point(macro, self->release, point.step - self->grip, self->on);
    } else if (self->stroke == KILN_STROKE_HANDLE) {
        KilnMacroHandle handles[KILN_MAX_HANDLES];

        /* It moves as far as the pointer does, wherever that took hold of it. */
        kiln_macro_handles(macro, handles);
        kiln_macro_move_handle(macro, &self->info, self->handle,
                               handles[self->handle].tick +
                                   dx / (kiln_graph_tick_x(self, 1) - kiln_graph_tick_x(self, 0)),
                               handles[self->handle].value +
                                   dy / (kiln_graph_y(self, 1) - kiln_graph_y(self, 0)));
    } else if (self->stroke == KILN_STROKE_FREE) {
        draw_along(self, macro, drag);
    } else {
        kiln_macro_draw(macro, &self->info, self->anchor, point, self->on);
        self->cursor = point;
    }
    kiln_graph_publish(self, macro);
}

static void begin_on_strip(KilnGraph *self, double x, bool primary, bool shift)
{
    const KilnMacro *macro = self->macro;
    const bool on_release = is_on_flag(self, macro->release, macro->loop, x);
    const bool on_loop = is_on_flag(self, macro->loop, macro->release, x);

    self->stroke = KILN_STROKE_POINT;
    self->release = shift || (on_release && macro->loop != macro->release);
    self->on = primary;
    self->grip = 0;
    if (self->release ? on_release : on_loop)
        self->grip = self->anchor.step - (self->release ? macro->release : macro->loop);
}

static void on_drag_begin(KilnGraph *self, double x, double y, GtkGestureDrag *drag)
{
    const guint button = gtk_gesture_single_get_current_button(GTK_GESTURE_SINGLE(drag));
    const GdkModifierType state =
        gtk_event_controller_get_current_event_state(GTK_EVENT_CONTROLLER(drag));
    const bool shift = state & GDK_SHIFT_MASK, primary = button == GDK_BUTTON_PRIMARY;

    gtk_gesture_set_state(GTK_GESTURE(drag), GTK_EVENT_SEQUENCE_CLAIMED);
    kiln_focus_in_place(GTK_WIDGET(self));
    kiln_session_seal(self->session);
    if (!primary && button != GDK_BUTTON_SECONDARY)
        return;
    self->anchor = kiln_graph_point_at(self, x, y);
    if (kiln_graph_has_curve(self)) {
        if (handle_at(self, x, y) < 0)
            return;
        self->stroke = KILN_STROKE_HANDLE;
        self->handle = (uint32_t)handle_at(self, x, y);
    } else if (!primary && (x < self->axis->gutter || self->axis->tool == KILN_TOOL_SELECT)) {
        gtk_gesture_set_state(GTK_GESTURE(drag), GTK_EVENT_SEQUENCE_DENIED);
        kiln_graph_open_menu(self, x, y);
    } else if (x < self->axis->gutter) {
        self->selection = (KilnSpan){ 0 };
    } else if (y > kiln_graph_plot_height(self)) {
        begin_on_strip(self, x, primary, shift);
    } else if (state & GDK_CONTROL_MASK || self->axis->tool == KILN_TOOL_SELECT) {
        self->stroke = KILN_STROKE_SELECT;
    } else {
        self->stroke =
            primary && self->axis->tool == KILN_TOOL_DRAW ? KILN_STROKE_FREE : KILN_STROKE_LINE;
        self->on = kiln_graph_is_on(self, self->anchor) != (kiln_graph_has_bits(self) || shift);
        self->selection = (KilnSpan){ 0 };
    }
    kiln_axis_hold(self->axis, self->stroke != KILN_STROKE_NONE);
    if (self->stroke != KILN_STROKE_HANDLE)
        on_drag_update(self, 0, 0, drag);
    kiln_graph_settle(self);
}

static void on_drag_end(KilnGraph *self)
{
    self->stroke = KILN_STROKE_NONE;
    kiln_graph_settle(self);
    kiln_axis_hold(self->axis, false);
    kiln_session_seal(self->session);
}

static void on_motion(KilnGraph *self, double x, double y)
{
    const KilnMacro *macro = self->macro;
    const char *cursor = self->axis->tool == KILN_TOOL_SELECT ? "text" : "crosshair";

    if (kiln_graph_has_curve(self))
        cursor = handle_at(self, x, y) < 0 ? "default" : "move";
    else if (x < self->axis->gutter)
        cursor = "default";
    else if (y > kiln_graph_plot_height(self))
        cursor = is_on_flag(self, macro->loop, macro->release, x) ||
                         is_on_flag(self, macro->release, macro->loop, x)
                     ? "ew-resize"
                     : "default";
    if (!self->stroke)
        gtk_widget_set_cursor_from_name(GTK_WIDGET(self), cursor);
}

void kiln_graph_take_pointer(KilnGraph *self)
{
    GtkGesture *drag = gtk_gesture_drag_new();
    GtkEventController *motion = gtk_event_controller_motion_new();

    gtk_gesture_single_set_button(GTK_GESTURE_SINGLE(drag), 0);
    g_signal_connect_swapped(drag, "drag-begin", G_CALLBACK(on_drag_begin), self);
    g_signal_connect_swapped(drag, "drag-update", G_CALLBACK(on_drag_update), self);
    g_signal_connect_swapped(drag, "drag-end", G_CALLBACK(on_drag_end), self);
    g_signal_connect_swapped(motion, "motion", G_CALLBACK(on_motion), self);
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(drag));
    gtk_widget_add_controller(GTK_WIDGET(self), motion);
}
