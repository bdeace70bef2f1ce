/* The graph's picture. Its colours are defined in resources/instrument.css. */
#include "ui/macro/graph-private.h"

#include "core/base/i18n.h"
#include "ui/widgets/field-support.h"

#include <math.h>

enum { CAP = 3, TEXT_HEIGHT = 14, ROOM_FOR_VALUES = 20, MIN_LINE_GAP = 5, PADDING = 4 };

typedef struct {
    KilnGraph *graph;
    GtkSnapshot *snapshot;
    double left, right, bottom; /* of the plot */
    double column;              /* the width of a step */
} Canvas;

static void fill(const Canvas *canvas, const char *colour, double x, double y, double width,
                 double height)
{
    kiln_fill(GTK_WIDGET(canvas->graph), canvas->snapshot, colour, x, y, width, height);
}

/* Centres the text on `y`, and aligns it between `left` and `right` if it fits there. */
static void write_text(const Canvas *canvas, const char *text, double left, double right, double y,
                       double align)
{
    GtkWidget *widget = GTK_WIDGET(canvas->graph);
    g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(widget, text);
    GdkRGBA colour;
    int width, height;

    pango_layout_get_pixel_size(layout, &width, &height);
    if (width > right - left)
        return;
    gtk_style_context_get_color(gtk_widget_get_style_context(widget), &colour);
    gtk_snapshot_save(canvas->snapshot);
    gtk_snapshot_translate(canvas->snapshot,
                           &(graphene_point_t){ (float)round(left + (right - left - width) * align),
                                                (float)round(y - height / 2.0) });
    gtk_snapshot_append_layout(canvas->snapshot, layout, &colour);
    gtk_snapshot_restore(canvas->snapshot);
}

static void draw_ground(const Canvas *canvas)
{
    KilnGraph *self = canvas->graph;
    const int32_t every = canvas->column < 2 * MIN_LINE_GAP ? 16 : 4;

    fill(canvas, "graph_unused_color", canvas->left, 0, canvas->right - canvas->left,
         canvas->bottom);
    fill(canvas, "graph_ground_color", canvas->left, 0, self->macro->length * canvas->column,
         canvas->bottom);
    for (int32_t step = every; step < self->columns; step += every)
        fill(canvas, "graph_line_color", kiln_graph_x(self, step), 0, 1, canvas->bottom);
    if (gtk_widget_has_focus(GTK_WIDGET(self)))
        fill(canvas, "graph_cursor_color", kiln_graph_x(self, self->cursor.step), 0, canvas->column,
             canvas->bottom);
}

static void draw_level(const Canvas *canvas, int32_t level)
{
    const double y = kiln_graph_y(canvas->graph, level);
    g_autofree char *text = g_strdup_printf("%d", level);

    fill(canvas, "graph_line_color", canvas->left, y, canvas->right - canvas->left, 1);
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

static void draw_bar(const Canvas *canvas, int32_t step)
{
    KilnGraph *self = canvas->graph;
    const int32_t level = kiln_graph_level(self, step);
    const bool fixed = level != self->macro->values[step];
    const double gap = canvas->column > MIN_LINE_GAP ? 1 : 0;
    const double x = kiln_graph_x(self, step) + gap, width = canvas->column - gap;
    const double y = kiln_graph_y(self, CLAMP(level, self->low, self->high));
    const double base = self->low < 0 ? kiln_graph_y(self, 0) : canvas->bottom;

    if (!fixed)
        fill(canvas, "graph_bar_color", x, MIN(y, base), width, fabs(base - y));
    fill(canvas, fixed ? "graph_fixed_color" : "accent_color", x, y - 1, width, CAP);
    if (canvas->column >= ROOM_FOR_VALUES) {
        g_autofree char *text = kiln_graph_value_text(self, step);
        const bool below = y < TEXT_HEIGHT + CAP || (level < 0 && y < canvas->bottom - TEXT_HEIGHT);

        write_text(canvas, text, x, x + width, y + (below ? 1 : -1) * (TEXT_HEIGHT / 2.0 + 2), 0.5);
    }
}

static void draw_bit_row(const Canvas *canvas, int32_t bit)
{
    KilnGraph *self = canvas->graph;
    const double top = kiln_graph_y(self, bit + 0.5), height = kiln_graph_y(self, bit - 0.5) - top;
    const double gap = canvas->column > MIN_LINE_GAP ? 1 : 0;
    g_autofree char *name = kiln_graph_bit_name(self, bit);

    write_text(canvas, name, 0, canvas->left - PADDING, top + height / 2, 1);
    if (bit < self->high)
        fill(canvas, "graph_line_color", canvas->left, top, canvas->right - canvas->left, 1);
    if (bit == self->cursor.level && gtk_widget_has_focus(GTK_WIDGET(self)))
        fill(canvas, "graph_cursor_color", canvas->left, top, canvas->right - canvas->left, height);
    for (int32_t step = 0; step < self->macro->length; step++)
        if (self->macro->values[step] >> bit & 1)
            fill(canvas, "graph_bit_color", kiln_graph_x(self, step) + gap, top + 2,
                 canvas->column - gap, height - 3);
}

/* A point's band runs to the other point, or to the end. */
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
    fill(canvas, colour, left, 0, 2, top + height);
    if (name)
        write_text(canvas, name, left + PADDING, right, top + height / 2, 0);
}

static void draw_strip(const Canvas *canvas)
{
    const KilnMacro *macro = canvas->graph->macro;
    const bool together = macro->loop == macro->release;

    fill(canvas, "graph_strip_color", canvas->left, canvas->bottom + 2,
         canvas->right - canvas->left, KILN_GRAPH_STRIP - 2);
    draw_band(canvas, "graph_loop_color", together ? NULL : _("Loop"), macro->loop, macro->release);
    draw_band(canvas, "graph_release_color", together ? _("Release, loop") : _("Release"),
              macro->release, macro->loop);
    if (macro->length && MIN(macro->loop, macro->release) >= macro->length)
        write_text(canvas, _("Click here to loop, Shift-click to release"), canvas->left,
                   canvas->right - PADDING, canvas->bottom + 1 + KILN_GRAPH_STRIP / 2.0, 1);
}

void kiln_graph_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    KilnGraph *self = KILN_GRAPH(widget);
    const Canvas canvas = { self,
                            snapshot,
                            self->gutter,
                            gtk_widget_get_width(widget),
                            kiln_graph_plot_height(self),
                            kiln_graph_x(self, 1) - kiln_graph_x(self, 0) };

    draw_ground(&canvas);
    if (kiln_graph_has_bits(self)) {
        for (int32_t bit = 0; bit <= self->high; bit++)
            draw_bit_row(&canvas, bit);
    } else {
        draw_scale(&canvas);
        for (int32_t step = 0; step < self->macro->length; step++)
            draw_bar(&canvas, step);
    }
    if (self->kind == KILN_GRAPH_MACRO)
        draw_strip(&canvas);
    if (!self->macro->length && !kiln_graph_has_bits(self))
        write_text(&canvas, _("Drag to draw. The right button draws a line."), canvas.left,
                   canvas.right, canvas.bottom / 3, 0.5);
}
