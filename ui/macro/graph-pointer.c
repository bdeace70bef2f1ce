/* Drawing, selecting and dragging in the graph with the pointer. */
#include "ui/macro/graph-private.h"

#include "ui/widgets/input.h"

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

static void draw_along(KilnGraph *self, KilnMacro *macro, const KilnDrag *drag)
{
    g_autoptr(GArray) points = kiln_drag_path(drag);

    for (guint i = 0; i < points->len; i++) {
        const graphene_point_t at = g_array_index(points, graphene_point_t, i);

        self->cursor = kiln_graph_point_at(self, at.x, at.y);
        kiln_macro_draw(macro, &self->info, self->anchor, self->cursor, self->on);
        self->anchor = self->cursor;
    }
}

static void on_drag(KilnGraph *self, const KilnDrag *drag)
{
    if (!self->stroke || self->stroke == KILN_STROKE_MENU)
        return;

    const KilnMacroPoint point = kiln_graph_point_at(self, drag->x, drag->y);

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
                               handles[self->handle].tick + drag->dx / (kiln_graph_tick_x(self, 1) -
                                                                        kiln_graph_tick_x(self, 0)),
                               handles[self->handle].value +
                                   drag->dy / (kiln_graph_y(self, 1) - kiln_graph_y(self, 0)));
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
    const bool at_release = is_on_flag(self, macro->release, macro->loop, x);
    const bool at_loop = is_on_flag(self, macro->loop, macro->release, x);

    self->stroke = KILN_STROKE_POINT;
    self->release = shift || (at_release && macro->loop != macro->release);
    self->on = primary;
    self->grip = 0;
    if (self->release ? at_release : at_loop)
        self->grip = self->anchor.step - (self->release ? macro->release : macro->loop);
}

static void on_press(KilnGraph *self, const KilnDrag *drag)
{
    const double x = drag->x, y = drag->y;
    const bool shift = drag->modifiers & GDK_SHIFT_MASK;
    const bool primary = drag->button == GDK_BUTTON_PRIMARY;

    kiln_drag_claim(drag);
    if (!primary && drag->button != GDK_BUTTON_SECONDARY)
        return;
    self->anchor = kiln_graph_point_at(self, x, y);
    if (kiln_graph_has_curve(self)) {
        if (handle_at(self, x, y) < 0)
            return;
        self->stroke = KILN_STROKE_HANDLE;
        self->handle = (uint32_t)handle_at(self, x, y);
    } else if (!primary && (x < self->axis->gutter || self->axis->tool == KILN_TOOL_SELECT)) {
        self->stroke = KILN_STROKE_MENU;
    } else if (x < self->axis->gutter) {
        self->selection = (KilnSpan){ 0 };
    } else if (y > kiln_graph_plot_height(self)) {
        begin_on_strip(self, x, primary, shift);
    } else if (drag->modifiers & GDK_CONTROL_MASK || self->axis->tool == KILN_TOOL_SELECT) {
        self->stroke = KILN_STROKE_SELECT;
    } else {
        self->stroke =
            primary && self->axis->tool == KILN_TOOL_DRAW ? KILN_STROKE_FREE : KILN_STROKE_LINE;
        self->on = kiln_graph_is_on(self, self->anchor) != (kiln_graph_has_bits(self) || shift);
        self->selection = (KilnSpan){ 0 };
    }
    kiln_axis_hold(self->axis, self->stroke != KILN_STROKE_NONE);
    if (self->stroke != KILN_STROKE_HANDLE)
        on_drag(self, drag);
    kiln_graph_settle(self);
}

static void on_release(KilnGraph *self, const KilnDrag *drag)
{
    const bool wants_menu = self->stroke == KILN_STROKE_MENU && !drag->cancelled;

    self->stroke = KILN_STROKE_NONE;
    kiln_graph_settle(self);
    kiln_axis_hold(self->axis, false);
    if (wants_menu)
        kiln_graph_open_menu(self, drag->start_x, drag->start_y);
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

void kiln_graph_take_input(KilnGraph *self)
{
    kiln_take_input(self, self,
                    &(KilnInput){ self->session, .any_button = true, .press = G_CALLBACK(on_press),
                                  .drag = G_CALLBACK(on_drag), .release = G_CALLBACK(on_release),
                                  .hover = G_CALLBACK(on_motion),
                                  .key = G_CALLBACK(kiln_graph_press_key) });
}
