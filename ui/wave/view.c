#include "ui/wave/view.h"

#include "core/base/i18n.h"
#include "core/edit/wave/tools.h"
#include "ui/widgets/field-support.h"
#include "ui/widgets/input.h"
#include "ui/widgets/lettering.h"

#include <math.h>

enum { GUTTER = 30, FOOT = 16, MIN_GRID = 7, CAP = 3, PADDING = 5, LABEL_ROOM = 22 };

typedef struct {
    int32_t step, level;
} Point;

struct _KilnWaveView {
    GtkWidget parent;
    KilnWaveViewKind kind;
    const KilnWavetable *wave, *heard;
    int32_t cursor;

    const KilnWavetable *before; /* the stroke, while there is one */
    bool line;
    Point anchor;
};

G_DEFINE_FINAL_TYPE(KilnWaveView, kiln_wave_view, GTK_TYPE_WIDGET)

/* Geometry. Each level is a row, and each step a column. */

static double x_of(KilnWaveView *self, const KilnWavetable *wave, double step)
{
    return GUTTER + step * (gtk_widget_get_width(GTK_WIDGET(self)) - GUTTER) / wave->length;
}

static double plot_height(KilnWaveView *self)
{
    return MAX(gtk_widget_get_height(GTK_WIDGET(self)) - FOOT, 1);
}

static double y_of(KilnWaveView *self, const KilnWavetable *wave, double level)
{
    return plot_height(self) * (1 - (level + 0.5) / (wave->top + 1));
}

static Point point_at(KilnWaveView *self, double x, double y)
{
    const KilnWavetable *wave = self->wave;
    const double step = floor((x - GUTTER) / (x_of(self, wave, 1) - GUTTER));
    const double level = floor((1 - y / plot_height(self)) * (wave->top + 1));

    return (Point){ (int32_t)CLAMP(step, 0, wave->length - 1),
                    (int32_t)CLAMP(level, 0, wave->top) };
}

graphene_point_t kiln_wave_view_locate(KilnWaveView *self, int32_t step, int32_t level)
{
    return (graphene_point_t){ (float)x_of(self, self->wave, step + 0.5),
                               (float)y_of(self, self->wave, level) };
}

static char *step_text(KilnWaveView *self, int32_t step)
{
    if (self->kind == KILN_VIEW_HARMONICS)
        return g_strdup_printf(_("Harmonic %d: %d %%"), step + 1, self->wave->levels[step]);
    return g_strdup_printf(_("Step %d: %d"), step, self->wave->levels[step]);
}

/* Drawing */

/* The least power of two that keeps lines which are `size` apart at least `room` apart. */
static int32_t stride_for(double size, double room)
{
    int32_t stride = 1;

    while (stride * size < room && stride < KILN_MAX_WAVE_STEPS)
        stride *= 2;
    return stride;
}

static void draw_grid(KilnWaveView *self, GtkSnapshot *snapshot)
{
    GtkWidget *widget = GTK_WIDGET(self);
    const KilnWavetable *wave = self->wave;
    const double right = gtk_widget_get_width(widget), bottom = plot_height(self);
    const double column = x_of(self, wave, 1) - GUTTER, row = bottom / (wave->top + 1);
    const bool harmonics = self->kind == KILN_VIEW_HARMONICS;
    const int32_t marks[] = { 0, (wave->top + 1) / 2, wave->top };

    kiln_fill(widget, snapshot, "graph_ground_color", GUTTER, 0, right - GUTTER, bottom);
    for (int32_t level = 0; !harmonics && level <= wave->top; level += stride_for(row, MIN_GRID))
        kiln_fill(widget, snapshot, "graph_grid_color", GUTTER, y_of(self, wave, level - 0.5) - 1,
                  right - GUTTER, 1);
    for (int32_t step = 0; step < wave->length; step += stride_for(column, MIN_GRID))
        kiln_fill(widget, snapshot, step % 8 ? "graph_grid_color" : "graph_line_color",
                  x_of(self, wave, step), 0, 1, bottom);
    for (int32_t step = 0; step < wave->length; step += stride_for(column, LABEL_ROOM)) {
        g_autofree char *text = g_strdup_printf("%d", step + harmonics);
        const double middle = MAX(x_of(self, wave, step + 0.5), GUTTER + PADDING);

        kiln_letter(widget, snapshot, text, middle - LABEL_ROOM, middle + LABEL_ROOM,
                    bottom + FOOT / 2.0 + 1, 0.5);
    }
    for (size_t i = 0; i < G_N_ELEMENTS(marks); i++) {
        g_autofree char *text = g_strdup_printf("%d", marks[i]);
        const double y = y_of(self, wave, marks[i]);

        kiln_letter(widget, snapshot, text, 0, GUTTER - PADDING, CLAMP(y, 6, bottom - 6), 1);
    }
}

static void draw_steps(KilnWaveView *self, GtkSnapshot *snapshot)
{
    GtkWidget *widget = GTK_WIDGET(self);
    const KilnWavetable *wave = self->wave;
    const double base = plot_height(self) / (self->kind == KILN_VIEW_HARMONICS ? 1 : 2);
    const double column = x_of(self, wave, 1) - GUTTER, gap = column > MIN_GRID;

    for (int32_t step = 0; step < wave->length; step++) {
        const int32_t level = CLAMP(wave->levels[step], 0, wave->top);
        const double x = x_of(self, wave, step) + gap, y = y_of(self, wave, level);

        kiln_fill(widget, snapshot, "graph_bar_color", x, MIN(y, base), column - gap,
                  fabs(base - y));
        kiln_fill(widget, snapshot, level == wave->levels[step] ? "accent_color" : "error_color", x,
                  y - CAP / 2.0, column - gap, CAP);
    }
}

static void draw_heard(KilnWaveView *self, GtkSnapshot *snapshot)
{
    const KilnWavetable *heard = self->heard;
    const double scale = (double)self->wave->top / MAX(heard->top, 1);

    for (int32_t step = 0; step < heard->length; step++) {
        const double x = x_of(self, heard, step);
        const double y = y_of(self, self->wave, heard->levels[step] * scale);
        const double last = y_of(self, self->wave, heard->levels[MAX(step - 1, 0)] * scale);

        kiln_fill(GTK_WIDGET(self), snapshot, "graph_heard_color", x, y - 1,
                  x_of(self, heard, step + 1) - x, 2);
        kiln_fill(GTK_WIDGET(self), snapshot, "graph_heard_color", x - 1, MIN(y, last) - 1, 2,
                  fabs(y - last) + 2);
    }
}

static void snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    KilnWaveView *self = KILN_WAVE_VIEW(widget);

    draw_grid(self, snapshot);
    if (gtk_widget_has_focus(widget))
        kiln_fill(widget, snapshot, "graph_cursor_color", x_of(self, self->wave, self->cursor), 0,
                  x_of(self, self->wave, 1) - GUTTER, plot_height(self));
    draw_steps(self, snapshot);
    if (self->heard)
        draw_heard(self, snapshot);
    if (gtk_widget_has_focus(widget)) {
        g_autofree char *text = step_text(self, self->cursor);

        kiln_letter(widget, snapshot, text, GUTTER, gtk_widget_get_width(widget) - PADDING,
                    2 * PADDING, 1);
    }
}

/* Editing */

static void describe(KilnWaveView *self)
{
    g_autofree char *text = step_text(self, self->cursor);

    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, text,
                                   -1);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

void kiln_wave_view_show(KilnWaveView *self, const KilnWavetable *wave, const KilnWavetable *heard)
{
    KILN_TAKE(&self->wave, KILN_REF(wave));
    KILN_TAKE(&self->heard, KILN_REF(heard));
    self->cursor = MIN(self->cursor, wave->length - 1);
    describe(self);
}

static void begin_stroke(KilnWaveView *self)
{
    if (self->before)
        return;
    self->before = KILN_REF(self->wave);
    g_signal_emit_by_name(self, "stroke", true);
}

static void end_stroke(KilnWaveView *self)
{
    if (!self->before)
        return;
    KILN_TAKE(&self->before, NULL);
    g_signal_emit_by_name(self, "stroke", false);
}

static void draw_to(KilnWaveView *self, Point point)
{
    kiln_auto(KilnWavetable) wave = kiln_wavetable_draft(self->line ? self->before : self->wave);

    kiln_wavetable_draw(wave, self->anchor.step, self->anchor.level, point.step, point.level);
    if (!self->line)
        self->anchor = point;
    self->cursor = point.step;
    if (!kiln_value_equal(wave, self->wave))
        g_signal_emit_by_name(self, "edited", wave);
    describe(self);
}

static void on_drag(KilnWaveView *self, const KilnDrag *drag)
{
    g_autoptr(GArray) points = kiln_drag_path(drag);

    for (guint i = 0; self->before && i < points->len; i++) {
        const graphene_point_t at = g_array_index(points, graphene_point_t, i);

        draw_to(self, point_at(self, at.x, at.y));
    }
}

static void on_press(KilnWaveView *self, const KilnDrag *drag)
{
    kiln_drag_claim(drag);
    end_stroke(self); /* of a held key */
    if (drag->x < GUTTER || drag->y > plot_height(self))
        return;
    self->line = drag->button != GDK_BUTTON_PRIMARY || drag->modifiers & GDK_SHIFT_MASK;
    self->anchor = point_at(self, drag->x, drag->y);
    begin_stroke(self);
    draw_to(self, self->anchor);
}

static gboolean on_key(KilnWaveView *self, guint keyval, guint keycode G_GNUC_UNUSED,
                       GdkModifierType state)
{
    const int32_t far = MAX((self->wave->top + 1) / 8, 2);
    const struct {
        guint keyval;
        Point by;
    } keys[] = {
        { GDK_KEY_Left, { -1, 0 } },
        { GDK_KEY_Right, { 1, 0 } },
        { GDK_KEY_Home, { -KILN_MAX_WAVE_STEPS, 0 } },
        { GDK_KEY_End, { KILN_MAX_WAVE_STEPS, 0 } },
        { GDK_KEY_Up, { 0, 1 } },
        { GDK_KEY_Down, { 0, -1 } },
        { GDK_KEY_Page_Up, { 0, far } },
        { GDK_KEY_Page_Down, { 0, -far } },
    };

    for (size_t i = 0; i < G_N_ELEMENTS(keys); i++) {
        const int32_t level = CLAMP(self->wave->levels[self->cursor], 0, self->wave->top);
        const Point to = { CLAMP(self->cursor + keys[i].by.step, 0, self->wave->length - 1),
                           level + keys[i].by.level };

        if (keys[i].keyval != keyval || state & (GDK_CONTROL_MASK | GDK_ALT_MASK))
            continue;
        /* With Shift, the cursor takes its level along. */
        if (keys[i].by.level || state & GDK_SHIFT_MASK) {
            self->line = false;
            self->anchor = (Point){ self->cursor, level };
            begin_stroke(self);
            draw_to(self, to);
        }
        self->cursor = to.step;
        describe(self);
        return true;
    }
    return false;
}

static void on_focus_changed(KilnWaveView *self)
{
    if (!gtk_widget_has_focus(GTK_WIDGET(self)))
        end_stroke(self);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

/* The object */

static void finalize(GObject *object)
{
    KilnWaveView *self = KILN_WAVE_VIEW(object);

    kiln_value_unref(self->wave);
    kiln_value_unref(self->heard);
    kiln_value_unref(self->before);
    G_OBJECT_CLASS(kiln_wave_view_parent_class)->finalize(object);
}

static void kiln_wave_view_class_init(KilnWaveViewClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->finalize = finalize;
    widget->snapshot = snapshot;
    gtk_widget_class_set_css_name(widget, "macrograph");
    gtk_widget_class_set_accessible_role(widget, GTK_ACCESSIBLE_ROLE_GRID);
    g_signal_new("edited", KILN_TYPE_WAVE_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                 1, G_TYPE_POINTER);
    g_signal_new("stroke", KILN_TYPE_WAVE_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                 1, G_TYPE_BOOLEAN);
}

static void kiln_wave_view_init(KilnWaveView *self)
{
    self->wave = kiln_wavetable_new(1, 1);
    g_signal_connect(self, "notify::has-focus", G_CALLBACK(on_focus_changed), NULL);
    g_signal_connect(self, "unmap", G_CALLBACK(end_stroke), NULL);
}

KilnWaveView *kiln_wave_view_new(KilnSession *session, KilnWaveViewKind kind)
{
    KilnWaveView *self = g_object_new(KILN_TYPE_WAVE_VIEW, "focusable", true, "vexpand", true,
                                      "width-request", 200, "height-request", 140, "name",
                                      kind == KILN_VIEW_WAVE ? "wave" : "harmonics", NULL);

    self->kind = kind;
    kiln_take_input(self, self,
                    &(KilnInput){ session, .any_button = true, .press = G_CALLBACK(on_press),
                                  .drag = G_CALLBACK(on_drag), .release = G_CALLBACK(end_stroke),
                                  .key = G_CALLBACK(on_key), .key_up = G_CALLBACK(end_stroke) });
    gtk_widget_set_cursor_from_name(GTK_WIDGET(self), "crosshair");
    kiln_set_accessible_label(GTK_WIDGET(self),
                              kind == KILN_VIEW_WAVE ? _("Wavetable") : _("Harmonics"));
    return self;
}
