/* The graph's picture. Its colours are defined in the style sheets of resources. */
#include "ui/macro/graph-private.h"

#include "core/base/i18n.h"
#include "ui/widgets/field-support.h"
#include "ui/widgets/lettering.h"

#include <math.h>

enum { CAP = 3, TEXT_HEIGHT = 14, ROOM_FOR_VALUES = 18, MIN_LINE_GAP = 5, PADDING = 4 };
enum { HANDLE_RADIUS = 5, LONGEST_TRACE = 1 << 16 };

typedef struct {
    KilnGraph *graph;
    GtkSnapshot *snapshot;
    double left, right, bottom; /* of the plot */
    int32_t first, end;         /* the macro's steps that are in view */
} Canvas;

/* Whatever lies beside the plot is cut off. */
static void fill(const Canvas *canvas, const char *colour, double x, double y, double width,
                 double height)
{
    const double left = MAX(x, canvas->left), right = MIN(x + width, canvas->right);

    kiln_fill(GTK_WIDGET(canvas->graph), canvas->snapshot, colour, left, y, right - left, height);
}

static void fill_steps(const Canvas *canvas, const char *colour, int32_t from, int32_t to)
{
    const double x = kiln_graph_x(canvas->graph, from);

    fill(canvas, colour, x, 0, kiln_graph_x(canvas->graph, to) - x, canvas->bottom);
}

static void write_text(const Canvas *canvas, const char *text, double left, double right, double y,
                       double align)
{
    kiln_letter(GTK_WIDGET(canvas->graph), canvas->snapshot, text, left, MIN(right, canvas->right),
                y, align);
}

static void draw_ground(const Canvas *canvas)
{
    KilnGraph *self = canvas->graph;
    const uint32_t interval = kiln_axis_interval(self->axis, GTK_WIDGET(self));
    const uint32_t first = (uint32_t)gtk_adjustment_get_value(self->axis->ticks) / interval + 1;

    fill(canvas, kiln_graph_has_curve(self) ? "graph_ground_color" : "graph_unused_color", 0, 0,
         canvas->right, canvas->bottom);
    if (!kiln_graph_has_curve(self))
        fill_steps(canvas, "graph_ground_color", 0, self->macro->length);
    for (uint32_t tick = first * interval; kiln_graph_tick_x(self, tick) < canvas->right;
         tick += interval)
        fill(canvas, "graph_grid_color", kiln_graph_tick_x(self, tick), 0, 1, canvas->bottom);
    fill_steps(canvas, "graph_selection_color", (int32_t)self->selection.from,
               (int32_t)self->selection.to);
    if (gtk_widget_has_focus(GTK_WIDGET(self)) && !kiln_graph_has_curve(self))
        fill_steps(canvas, "graph_cursor_color", self->cursor.step, self->cursor.step + 1);
}

static void draw_level(const Canvas *canvas, int32_t level)
{
    const double y = kiln_graph_y(canvas->graph, level);
    g_autofree char *text = g_strdup_printf("%d", level);

    fill(canvas, "graph_line_color", 0, y, canvas->right, 1);
    write_text(canvas, text, 0, canvas->left - PADDING, y, 1);
}

static void draw_scale(const Canvas *canvas)
{
    KilnGraph *self = canvas->graph;
    const int32_t every = self->info.display == KILN_DISPLAY_ARPEGGIO ? 12 : 0;
    const double top = kiln_graph_y(self, self->high), bottom = kiln_graph_y(self, self->low);
    double last = top;

    draw_level(canvas, self->high);
    draw_level(canvas, self->low);
    for (int32_t level = every ? self->high / every * every : 0; level > self->low;
         level -= every ? every : -self->low) {
        const double y = kiln_graph_y(self, level);

        if (y - last < TEXT_HEIGHT || bottom - y < TEXT_HEIGHT)
            continue;
        draw_level(canvas, level);
        last = y;
    }
}

/* Returns the height of its cap. */
static double draw_bar(const Canvas *canvas, double x, double width, int32_t level, bool fixed)
{
    KilnGraph *self = canvas->graph;
    const double y = kiln_graph_y(self, CLAMP(level, self->low, self->high));
    const double base = self->low < 0 ? kiln_graph_y(self, 0) : canvas->bottom;

    if (!fixed)
        fill(canvas, "graph_bar_color", x, MIN(y, base), width, fabs(base - y));
    fill(canvas, fixed ? "graph_fixed_color" : "accent_color", x, y - 1, width, CAP);
    return y;
}

static void draw_step(const Canvas *canvas, int32_t step)
{
    KilnGraph *self = canvas->graph;
    const int32_t level = kiln_graph_level(self, step);
    const double left = kiln_graph_x(self, step), right = kiln_graph_x(self, step + 1);
    const double x = left + (right - left > MIN_LINE_GAP);
    const double y = draw_bar(canvas, x, right - x, level, level != self->macro->values[step]);

    if (right - left >= ROOM_FOR_VALUES) {
        g_autofree char *text = kiln_graph_value_text(self, step);
        const bool below = y < TEXT_HEIGHT + CAP || (level < 0 && y < canvas->bottom - TEXT_HEIGHT);

        write_text(canvas, text, MAX(x, canvas->left), right,
                   y + (below ? 1 : -1) * (TEXT_HEIGHT / 2.0 + 2), 0.5);
    }
}

static void draw_bit_row(const Canvas *canvas, int32_t bit)
{
    KilnGraph *self = canvas->graph;
    const double top = kiln_graph_y(self, bit + 0.5), height = kiln_graph_y(self, bit - 0.5) - top;
    g_autofree char *name = kiln_graph_bit_name(self, bit);

    write_text(canvas, name, 0, canvas->left - PADDING, top + height / 2, 1);
    if (bit < self->high)
        fill(canvas, "graph_line_color", 0, top, canvas->right, 1);
    if (bit == self->cursor.level && gtk_widget_has_focus(GTK_WIDGET(self)))
        fill(canvas, "graph_cursor_color", 0, top, canvas->right, height);
    for (int32_t step = canvas->first; step < canvas->end; step++) {
        const double left = kiln_graph_x(self, step), right = kiln_graph_x(self, step + 1);
        const double x = left + (right - left > MIN_LINE_GAP);

        fill(canvas, self->macro->values[step] >> bit & 1 ? "graph_bit_color" : "graph_grid_color",
             x, top + 2, right - x, height - 3);
    }
}

/* A point's band runs to the other point, or to the end. Its flag is what the pointer drags. */
static void draw_band(const Canvas *canvas, const char *colour, const char *name, int32_t step,
                      int32_t other)
{
    KilnGraph *self = canvas->graph;
    const int32_t length = self->macro->length;
    const double left = kiln_graph_x(self, step);
    const double right = kiln_graph_x(self, other > step && other < length ? other : length);
    const double top = canvas->bottom + 2, height = KILN_GRAPH_STRIP - 2;

    if (step >= length)
        return;
    fill(canvas, colour, left, top, right - left, height);
    fill(canvas, colour, left, 0, 2, top);
    for (int coat = 0; coat < 3; coat++)
        fill(canvas, colour, left, top, KILN_GRAPH_FLAG, height);
    if (name)
        write_text(canvas, name, MAX(left + KILN_GRAPH_FLAG, canvas->left) + PADDING, right,
                   top + height / 2, 0);
}

static void draw_strip(const Canvas *canvas)
{
    const KilnMacro *macro = canvas->graph->macro;
    const bool together = macro->loop == macro->release;

    fill(canvas, "graph_strip_color", 0, canvas->bottom + 2, canvas->right, KILN_GRAPH_STRIP - 2);
    draw_band(canvas, "graph_loop_color", together ? NULL : _("Loop"), macro->loop, macro->release);
    draw_band(canvas, "graph_release_color", together ? _("Release, loop") : _("Release"),
              macro->release, macro->loop);
    if (macro->length && MIN(macro->loop, macro->release) >= macro->length)
        write_text(canvas, _("Click here to loop, Shift-click to release"), canvas->left,
                   canvas->right - PADDING, canvas->bottom + 1 + KILN_GRAPH_STRIP / 2.0, 1);
}

static void draw_sequence(const Canvas *canvas)
{
    KilnGraph *self = canvas->graph;

    if (self->playhead >= 0) {
        const int32_t step = (int32_t)kiln_macro_step_at(self->macro, self->playhead);

        fill_steps(canvas, "graph_sounding_color", step, step + 1);
    }
    for (int32_t bit = 0; kiln_graph_has_bits(self) && bit <= self->high; bit++)
        draw_bit_row(canvas, bit);
    for (int32_t step = canvas->first; !kiln_graph_has_bits(self) && step < canvas->end; step++)
        draw_step(canvas, step);
    if (self->kind == KILN_GRAPH_MACRO)
        draw_strip(canvas);
    if (!self->macro->length && !kiln_graph_has_bits(self))
        write_text(canvas, _("Drag to draw. The right button draws a line."), canvas->left,
                   canvas->right, canvas->bottom / 3, 0.5);
}

/* The values that the player gives. Ticks of one value make one bar. */
static void draw_trace(const Canvas *canvas)
{
    KilnGraph *self = canvas->graph;
    const double last = kiln_axis_tick_at(self->axis, GTK_WIDGET(self), canvas->right);
    const uint32_t count = (uint32_t)MIN(last + 2, LONGEST_TRACE);
    kiln_auto(int32_t) values = kiln_value_new(count * sizeof *values, 0);

    kiln_macro_trace(self->macro, values, count);
    for (uint32_t from = (uint32_t)gtk_adjustment_get_value(self->axis->ticks), to; from < count;
         from = to) {
        const double x = kiln_graph_tick_x(self, from);

        for (to = from + 1;
             to < count && (values[to] == values[from] || kiln_graph_tick_x(self, to) - x < 1);)
            to++;
        draw_bar(canvas, x, kiln_graph_tick_x(self, to) - x, values[from], false);
    }
}

static void draw_disc(const Canvas *canvas, graphene_point_t centre, float radius,
                      const char *colour)
{
    GskRoundedRect disc;

    gsk_rounded_rect_init_from_rect(&disc,
                                    &GRAPHENE_RECT_INIT(roundf(centre.x) - radius,
                                                        roundf(centre.y) - radius, 2 * radius,
                                                        2 * radius),
                                    radius);
    gtk_snapshot_push_rounded_clip(canvas->snapshot, &disc);
    kiln_fill(GTK_WIDGET(canvas->graph), canvas->snapshot, colour, disc.bounds.origin.x,
              disc.bounds.origin.y, 2 * radius, 2 * radius);
    gtk_snapshot_pop(canvas->snapshot);
}

static void draw_handle(const Canvas *canvas, uint32_t handle, bool chosen)
{
    const graphene_point_t centre = kiln_graph_locate_handle(canvas->graph, handle);

    if (centre.x < canvas->left || centre.x > canvas->right)
        return;
    draw_disc(canvas, centre, HANDLE_RADIUS + (chosen ? 2 : 1), "graph_handle_color");
    if (!chosen)
        draw_disc(canvas, centre, HANDLE_RADIUS - 1, "view_bg_color");
}

static void draw_curve(const Canvas *canvas)
{
    KilnGraph *self = canvas->graph;
    KilnMacroHandle handles[KILN_MAX_HANDLES];
    const uint32_t count = kiln_macro_handles(self->macro, handles);

    draw_trace(canvas);
    if (count > KILN_KEY_UP_HANDLE) {
        const double x = kiln_graph_tick_x(self, handles[KILN_KEY_UP_HANDLE].tick);

        fill(canvas, "graph_release_color", x, 0, 2, canvas->bottom);
        write_text(canvas, _("Key up"), MAX(x, canvas->left) + 2 * PADDING, canvas->right,
                   TEXT_HEIGHT + 1, 0);
    }
    if (self->playhead >= 0)
        fill(canvas, "graph_playhead_color", kiln_graph_tick_x(self, self->playhead) - 1, 0, 2,
             canvas->bottom);
    for (uint32_t handle = 0; handle < count; handle++)
        draw_handle(canvas, handle, false);
    if (gtk_widget_has_focus(GTK_WIDGET(self))) {
        g_autofree char *text = kiln_graph_handle_text(self, self->handle);

        draw_handle(canvas, self->handle, true);
        write_text(canvas, text, canvas->left, canvas->right - PADDING, 2 * TEXT_HEIGHT + 1, 1);
    }
}

void kiln_graph_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    KilnGraph *self = KILN_GRAPH(widget);
    const int width = gtk_widget_get_width(widget);
    const int32_t last = kiln_graph_point_at(self, width, 0).step;
    const Canvas canvas = { self,
                            snapshot,
                            self->axis->gutter,
                            width,
                            kiln_graph_plot_height(self),
                            kiln_graph_point_at(self, 0, 0).step,
                            MIN(last + 1, self->macro->length) };

    draw_ground(&canvas);
    if (!kiln_graph_has_bits(self))
        draw_scale(&canvas);
    if (kiln_graph_has_curve(self))
        draw_curve(&canvas);
    else
        draw_sequence(&canvas);
}
