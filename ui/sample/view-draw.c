/* The sample view's picture. Its colours are defined in resources/assets.css. */
#include "ui/sample/view-private.h"

#include "core/base/i18n.h"
#include "ui/widgets/field-support.h"
#include "ui/widgets/lettering.h"

#include <math.h>

enum { MARK_ROOM = 80, HANDLE = 8, DOT = 4, DOT_ROOM = 8, PADDING = 4 };

typedef struct {
    KilnSampleView *view;
    GtkSnapshot *snapshot;
    double width, top, bottom; /* of the waveform */
} Canvas;

/* Zoomed in, an edge may lie millions of pixels away. */
static double x_of(const Canvas *canvas, double frame)
{
    const double x = kiln_sample_view_x(canvas->view, frame);

    return CLAMP(x, -MARK_ROOM, canvas->width + MARK_ROOM);
}

static void fill(const Canvas *canvas, const char *colour, double x, double y, double width,
                 double height)
{
    kiln_fill(GTK_WIDGET(canvas->view), canvas->snapshot, colour, x, y, width, height);
}

static void fill_column(const Canvas *canvas, const char *colour, double left, double right)
{
    fill(canvas, colour, left, canvas->top, right - left, canvas->bottom - canvas->top);
}

static void write_text(const Canvas *canvas, const char *text, double left, double right, double y,
                       double align)
{
    kiln_letter(GTK_WIDGET(canvas->view), canvas->snapshot, text, left, right, y, align);
}

static char *time_text(double seconds, double interval)
{
    const int decimals = (int)MAX(ceil(-log10(interval) - 1e-9), 0);

    if (seconds < 60)
        return g_strdup_printf(_("%.*f s"), decimals, seconds);
    return g_strdup_printf("%d:%0*.*f", (int)(seconds / 60), decimals ? decimals + 3 : 2, decimals,
                           fmod(seconds, 60));
}

static void draw_ruler(const Canvas *canvas)
{
    KilnSampleView *self = canvas->view;
    const double rate = MAX(self->sample->c4_rate, 1);
    const double least =
        gtk_adjustment_get_page_size(self->frames) / rate * MARK_ROOM / canvas->width;
    const double interval = least > 20 ? 30 * ceil(least / 30) : kiln_round_interval(least);
    const int64_t first = (int64_t)(gtk_adjustment_get_value(self->frames) / rate / interval);

    for (int64_t mark = first; x_of(canvas, (double)mark * interval * rate) < canvas->width;
         mark++) {
        const double x = kiln_sample_view_x(self, (double)mark * interval * rate);
        g_autofree char *text = time_text((double)mark * interval + interval / 1000, interval);

        fill(canvas, "graph_grid_color", x, canvas->top, 1, canvas->bottom - canvas->top);
        fill(canvas, "graph_line_color", x, canvas->bottom, 1, KILN_RULER);
        if (x >= 0)
            write_text(canvas, text, x + PADDING, canvas->width, canvas->bottom + KILN_RULER / 2.0,
                       0);
    }
}

/* The level between two frames, on the line that joins them. */
static double level_at(const KilnPeaks *peaks, double frame)
{
    const uint32_t before = (uint32_t)MIN(frame, peaks->count - 1);
    const uint32_t after = MIN(before + 1, peaks->count - 1);

    return peaks->frames[before] +
           (peaks->frames[after] - peaks->frames[before]) * (frame - before);
}

static void draw_waveform(const Canvas *canvas)
{
    KilnSampleView *self = canvas->view;
    const KilnPeaks *peaks = self->peaks;
    const double right = MIN(ceil(x_of(canvas, peaks->count)), canvas->width);
    const bool dotted = kiln_sample_view_x(self, 1) - kiln_sample_view_x(self, 0) >= DOT_ROOM;
    GdkRGBA colour = { 0 };

    gtk_style_context_lookup_color(gtk_widget_get_style_context(GTK_WIDGET(self)), "accent_color",
                                   &colour);
    for (int x = 0; x < (int)right; x++) {
        const double from = kiln_sample_view_frame_at(self, x);
        const double to = kiln_sample_view_frame_at(self, x + 1);
        const double first = level_at(peaks, from), last = level_at(peaks, to);
        const KilnPeak peak = kiln_peaks_between(peaks, (uint32_t)ceil(from), (uint32_t)ceil(to));
        const double top = floor(kiln_sample_view_y(self, fmax(fmax(first, last), peak.high)));
        const double bottom = floor(kiln_sample_view_y(self, fmin(fmin(first, last), peak.low)));

        gtk_snapshot_append_color(
            canvas->snapshot, &colour,
            &GRAPHENE_RECT_INIT((float)x, (float)top, 1, (float)(bottom - top + 1)));
        if (dotted && peak.low <= peak.high)
            fill(canvas, "accent_color", x - DOT / 2.0,
                 kiln_sample_view_y(self, peak.high) - DOT / 2.0, DOT + 1, DOT + 1);
    }
}

static void draw_stroke(const Canvas *canvas)
{
    KilnSampleView *self = canvas->view;
    const int right = (int)x_of(canvas, self->stroked.to - 1);
    double last = NAN;

    for (int x = (int)x_of(canvas, self->stroked.from); x <= right; x++) {
        const uint32_t frame = (uint32_t)lround(kiln_sample_view_frame_at(self, x));
        const uint32_t index =
            CLAMP(frame, self->stroked.from, self->stroked.to - 1) - self->stroke_origin;
        const double y = kiln_sample_view_y(self, g_array_index(self->stroke, int16_t, index));

        fill(canvas, "graph_heard_color", x, fmin(y, last) - 1, 2,
             fmax(y, last) - fmin(y, last) + 2);
        last = y;
    }
}

static void draw_loop(const Canvas *canvas)
{
    static const char *const names[] = { N_("Loop"), N_("Backward loop"), N_("Ping-pong loop") };
    KilnSampleView *self = canvas->view;
    const double left = x_of(canvas, self->loop.from), right = x_of(canvas, self->loop.to);
    const double height = canvas->top - 2;

    fill(canvas, "graph_strip_color", 0, 0, canvas->width, height);
    if (self->loop.from == self->loop.to) {
        write_text(canvas, _("Drag here to make a loop"), 0, canvas->width - PADDING, height / 2,
                   1);
        return;
    }
    fill(canvas, "graph_loop_color", left, 0, right - left, height);
    write_text(canvas, _(names[self->sample->loop_mode]), MAX(left + HANDLE, 0) + PADDING,
               right - HANDLE, height / 2, 0);
    fill(canvas, "graph_handle_color", left, 0, HANDLE, height);
    fill(canvas, "graph_handle_color", left, 0, 1, canvas->bottom);
    if (!self->mode.fixed_end) {
        fill(canvas, "graph_handle_color", right - HANDLE, 0, HANDLE, height);
        fill(canvas, "graph_handle_color", right - 1, 0, 1, canvas->bottom);
    }
}

void kiln_sample_view_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    KilnSampleView *self = KILN_SAMPLE_VIEW(widget);
    const Canvas canvas = { self, snapshot, MAX(gtk_widget_get_width(widget), 1), KILN_LOOP_STRIP,
                            gtk_widget_get_height(widget) - KILN_RULER };
    const KilnSpan span = kiln_sample_view_get_span(self);
    const double middle = kiln_sample_view_y(self, 0);
    const bool at_end = self->cursor == self->sample->frames; /* where it is drawn a pixel inside */
    const double cursor = x_of(&canvas, self->cursor) - at_end;

    fill_column(&canvas, "graph_unused_color", 0, canvas.width);
    fill_column(&canvas, "graph_ground_color", 0, x_of(&canvas, self->sample->frames));
    if (self->sample->frames == 0) {
        write_text(&canvas, _("The sample is empty. Paste a sound, or insert silence to draw in."),
                   0, canvas.width, middle, 0.5);
        return;
    }
    fill_column(&canvas, "graph_looped_color", x_of(&canvas, self->loop.from),
                x_of(&canvas, self->loop.to));
    fill_column(&canvas, "graph_selection_color", x_of(&canvas, span.from), x_of(&canvas, span.to));
    draw_ruler(&canvas);
    fill(&canvas, "graph_line_color", 0, floor(middle), canvas.width, 1);
    if (kiln_sample_view_is_measured(self))
        draw_waveform(&canvas);
    if (self->drag == KILN_DRAG_DRAW)
        draw_stroke(&canvas);
    draw_loop(&canvas);
    fill_column(&canvas, "graph_caret_color", cursor, cursor + 1);
    if (self->playhead >= 0)
        fill_column(&canvas, "graph_playhead_color", x_of(&canvas, self->playhead) - 1,
                    x_of(&canvas, self->playhead) + 1);
}
