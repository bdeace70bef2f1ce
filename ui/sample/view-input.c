/* What the pointer, the wheel and the cursor keys do in the sample view. */
#include "ui/sample/view-private.h"

#include "core/base/i18n.h"
#include "core/song/sample-pcm.h"
#include "ui/widgets/field-support.h"
#include "ui/widgets/input.h"

#include <math.h>

enum { GRIP = 10, EDGE_GRIP = 4, KEY_PIXELS = 8, WIDEST_STROKE = 1 << 20, CLICK_SLACK = 3 };

static const double wheel_zoom = 1.3;

static uint32_t frame_near(KilnSampleView *self, double x)
{
    return (uint32_t)lround(kiln_sample_view_frame_at(self, x));
}

/* Whether `x` is at an end of the span. If so, *other is the opposite end. */
static bool grips(KilnSampleView *self, KilnSpan span, double x, double reach, uint32_t *other)
{
    const double to_start = fabs(kiln_sample_view_x(self, span.from) - x);
    const double to_end = fabs(kiln_sample_view_x(self, span.to) - x);

    *other = to_start <= to_end ? span.to : span.from;
    return span.from < span.to && MIN(to_start, to_end) <= reach;
}

/* Drawing */

static void draw_to(KilnSampleView *self, double x, double y, bool first)
{
    const double middle = kiln_sample_view_y(self, 0);
    const double unbounded =
        (middle - y) / (middle - kiln_sample_view_y(self, INT16_MAX)) * INT16_MAX;
    const double level = CLAMP(unbounded, INT16_MIN, INT16_MAX);
    const uint32_t origin = self->stroke_origin, near = frame_near(self, x);
    const uint32_t to = CLAMP(near, origin, origin + self->stroke->len - 1);
    const uint32_t from = first ? to : self->stroke_last;
    int16_t *levels = (int16_t *)(void *)self->stroke->data;
    const double before = levels[from - origin];

    for (uint32_t frame = MIN(from, to); frame <= MAX(from, to); frame++) {
        const double along = from == to ? 1 : ((double)frame - from) / ((double)to - from);

        levels[frame - origin] = (int16_t)lround(before + (level - before) * along);
    }
    self->stroked = first
                        ? (KilnSpan){ to, to + 1 }
                        : (KilnSpan){ MIN(self->stroked.from, to), MAX(self->stroked.to, to + 1) };
    self->stroke_last = to;
}

static void draw_along(KilnSampleView *self, const KilnDrag *drag)
{
    g_autoptr(GArray) points = kiln_drag_path(drag);

    for (guint i = 0; i < points->len; i++)
        draw_to(self, g_array_index(points, graphene_point_t, i).x,
                g_array_index(points, graphene_point_t, i).y, false);
}

static void begin_stroke(KilnSampleView *self, double x, double y)
{
    const uint32_t end = frame_near(self, gtk_widget_get_width(GTK_WIDGET(self)));

    self->stroke_origin = MIN(frame_near(self, 0), self->sample->frames - 1);
    if (end - self->stroke_origin > WIDEST_STROKE) {
        kiln_session_tell(self->session, _("Zoom in to draw"));
        return;
    }
    g_array_set_size(self->stroke, MIN(end + 1, self->sample->frames) - self->stroke_origin);
    self->drag = KILN_DRAG_DRAW;
    draw_to(self, x, y, true);
}

static void end_stroke(KilnSampleView *self)
{
    kiln_auto(KilnSample) drawn = kiln_sample_new();

    kiln_sample_set_frames(
        drawn, &g_array_index(self->stroke, int16_t, self->stroked.from - self->stroke_origin),
        self->stroked.to - self->stroked.from);
    g_signal_emit_by_name(self, "drawn", drawn, (int)self->stroked.from);
}

/* Dragging */

static void emit_loop(KilnSampleView *self)
{
    g_signal_emit_by_name(self, "loop-dragged", (int)self->loop.from, (int)self->loop.to);
}

/* A long sample is too slow to be made ready for the chips at every move. */
static void drag_loop(KilnSampleView *self, double x)
{
    const uint32_t frame = kiln_sample_view_snap(self, frame_near(self, x));

    if (frame == self->fixed)
        return;
    self->loop = (KilnSpan){ MIN(frame, self->fixed), MAX(frame, self->fixed) };
    if (self->sample->frames <= KILN_QUICK_FRAMES)
        emit_loop(self);
}

static void on_drag(KilnSampleView *self, const KilnDrag *drag)
{
    const double x = drag->x;

    if (!self->drag)
        return;
    if (self->drag == KILN_DRAG_PAN)
        gtk_adjustment_set_value(self->frames,
                                 self->grabbed - x * gtk_adjustment_get_page_size(self->frames) /
                                                     gtk_widget_get_width(GTK_WIDGET(self)));
    else if (self->drag == KILN_DRAG_DRAW)
        draw_along(self, drag);
    else if (self->drag == KILN_DRAG_LOOP)
        drag_loop(self, x);
    else if (fabs(drag->dx) >= CLICK_SLACK || self->anchor != self->cursor)
        kiln_sample_view_select(self, self->anchor, frame_near(self, x));
    if (self->drag == KILN_DRAG_SELECT || self->drag == KILN_DRAG_LOOP)
        gtk_adjustment_clamp_page(self->frames, frame_near(self, x), frame_near(self, x));
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void on_press(KilnSampleView *self, const KilnDrag *drag)
{
    const double x = drag->x, y = drag->y;
    const bool extends = drag->modifiers & GDK_SHIFT_MASK;
    uint32_t other = 0;

    kiln_focus_in_place(GTK_WIDGET(self));
    if (drag->button == GDK_BUTTON_SECONDARY || self->sample->frames == 0)
        return;
    if (drag->button == GDK_BUTTON_MIDDLE ||
        y > gtk_widget_get_height(GTK_WIDGET(self)) - KILN_RULER) {
        self->drag = KILN_DRAG_PAN;
        self->grabbed = kiln_sample_view_frame_at(self, x);
    } else if (y < KILN_LOOP_STRIP) {
        self->drag = KILN_DRAG_LOOP;
        if (!grips(self, self->loop, x, GRIP, &self->fixed))
            self->fixed = kiln_sample_view_snap(self, frame_near(self, x));
        if (self->mode.fixed_end)
            self->fixed = self->sample->frames;
    } else if (self->mode.drawing) {
        begin_stroke(self, x, y);
    } else {
        const bool resizes = grips(self, kiln_sample_view_get_span(self), x, EDGE_GRIP, &other);

        self->drag = KILN_DRAG_SELECT;
        kiln_sample_view_select(self, resizes || extends ? other : frame_near(self, x),
                                frame_near(self, x));
    }
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void on_release(KilnSampleView *self, const KilnDrag *drag)
{
    const KilnSampleDrag kind = self->drag;

    self->drag = KILN_DRAG_NONE;
    if (drag->cancelled)
        self->loop = kiln_sample_view_loop_of(self->sample);
    else if (drag->button == GDK_BUTTON_SECONDARY)
        g_signal_emit_by_name(self, "menu", drag->start_x, drag->start_y);
    else if (kind == KILN_DRAG_DRAW)
        end_stroke(self);
    else if (kind == KILN_DRAG_LOOP && self->loop.from < self->loop.to)
        emit_loop(self);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void on_motion(KilnSampleView *self, double x, double y)
{
    const bool on_strip = y < KILN_LOOP_STRIP;
    const char *cursor = on_strip ? "default" : self->mode.drawing ? "crosshair" : "text";
    uint32_t other;

    self->pointer_x = x;
    if (y > gtk_widget_get_height(GTK_WIDGET(self)) - KILN_RULER)
        cursor = "grab";
    else if (on_strip ? grips(self, self->loop, x, GRIP, &other)
                      : !self->mode.drawing &&
                            grips(self, kiln_sample_view_get_span(self), x, EDGE_GRIP, &other))
        cursor = "ew-resize";
    if (!self->drag)
        gtk_widget_set_cursor_from_name(GTK_WIDGET(self), cursor);
}

/* The wheel zooms about the pointer. Sideways, or with Shift, it scrolls. */
static gboolean on_scroll(KilnSampleView *self, double dx, double dy, GtkEventController *wheel)
{
    const double turns = kiln_wheel_turns(wheel, dx + dy);
    const bool shift = gtk_event_controller_get_current_event_state(wheel) & GDK_SHIFT_MASK;

    if (self->drag)
        return true;
    if (shift || fabs(dx) > fabs(dy))
        gtk_adjustment_set_value(self->frames,
                                 gtk_adjustment_get_value(self->frames) +
                                     turns * gtk_adjustment_get_step_increment(self->frames));
    else
        kiln_sample_view_zoom_about(self, pow(wheel_zoom, turns),
                                    kiln_sample_view_frame_at(self, self->pointer_x));
    return true;
}

/* Shift extends the selection, and Ctrl makes the arrows move by one frame. */
static gboolean on_key(KilnSampleView *self, guint keyval, guint keycode G_GNUC_UNUSED,
                       GdkModifierType state)
{
    const double page = gtk_adjustment_get_page_size(self->frames);
    const double step =
        state & GDK_CONTROL_MASK
            ? 1
            : ceil(page * KEY_PIXELS / MAX(gtk_widget_get_width(GTK_WIDGET(self)), 1));
    const struct {
        guint keyval;
        double frames;
    } moves[] = {
        { GDK_KEY_Left, -step },     { GDK_KEY_Right, step },     { GDK_KEY_Page_Up, -page },
        { GDK_KEY_Page_Down, page }, { GDK_KEY_Home, -INFINITY }, { GDK_KEY_End, INFINITY },
    };

    if (keyval == GDK_KEY_Menu || (keyval == GDK_KEY_F10 && state & GDK_SHIFT_MASK)) {
        g_signal_emit_by_name(self, "menu", 0.0, (double)KILN_LOOP_STRIP);
        return true;
    }
    for (size_t i = 0; i < G_N_ELEMENTS(moves) && !(state & GDK_ALT_MASK); i++) {
        const uint32_t cursor =
            (uint32_t)CLAMP(self->cursor + moves[i].frames, 0, self->sample->frames);

        if (moves[i].keyval != keyval)
            continue;
        kiln_sample_view_select(self, state & GDK_SHIFT_MASK ? self->anchor : cursor, cursor);
        gtk_adjustment_clamp_page(self->frames, cursor - page / 20, cursor + page / 20);
        return true;
    }
    return false;
}

void kiln_sample_view_take_input(KilnSampleView *self)
{
    kiln_take_input(self, self,
                    &(KilnInput){ self->session, .any_button = true, .press = G_CALLBACK(on_press),
                                  .drag = G_CALLBACK(on_drag), .release = G_CALLBACK(on_release),
                                  .hover = G_CALLBACK(on_motion), .scroll = G_CALLBACK(on_scroll),
                                  .key = G_CALLBACK(on_key) });
}
