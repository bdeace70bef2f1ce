/* The sample view's state and geometry. */
#include "ui/sample/view-private.h"

#include "core/base/i18n.h"
#include "core/base/job.h"
#include "core/song/sample-pcm.h"
#include "ui/widgets/field-support.h"

#include <math.h>

enum { FEWEST_FRAMES = 16, SNAP_PIXELS = 12, LEAST_SNAP = 256, MARGIN = 3 };

G_DEFINE_FINAL_TYPE(KilnSampleView, kiln_sample_view, GTK_TYPE_WIDGET)

static double frames_per_pixel(KilnSampleView *self)
{
    return gtk_adjustment_get_page_size(self->frames) /
           MAX(gtk_widget_get_width(GTK_WIDGET(self)), 1);
}

double kiln_sample_view_x(KilnSampleView *self, double frame)
{
    return (frame - gtk_adjustment_get_value(self->frames)) / frames_per_pixel(self);
}

double kiln_sample_view_frame_at(KilnSampleView *self, double x)
{
    const double frame = gtk_adjustment_get_value(self->frames) + x * frames_per_pixel(self);

    return CLAMP(frame, 0, self->sample->frames);
}

double kiln_sample_view_y(KilnSampleView *self, double level)
{
    const double half =
        (gtk_widget_get_height(GTK_WIDGET(self)) - KILN_LOOP_STRIP - KILN_RULER) / 2.0;

    return KILN_LOOP_STRIP + half + level / INT16_MIN * MAX(half - MARGIN, 1);
}

static void set_view(KilnSampleView *self, double first, double count)
{
    const double all = MAX(self->sample->frames, FEWEST_FRAMES);

    count = CLAMP(count, FEWEST_FRAMES, all);
    gtk_adjustment_configure(self->frames, CLAMP(first, 0, all - count), 0, all, count / 10,
                             count * 0.9, count);
}

void kiln_sample_view_zoom_about(KilnSampleView *self, double factor, double frame)
{
    const double count = gtk_adjustment_get_page_size(self->frames);
    const double share = (frame - gtk_adjustment_get_value(self->frames)) / count;
    const double now = MAX(count * factor, FEWEST_FRAMES);

    set_view(self, frame - now * (share >= 0 && share <= 1 ? share : 0.5), now);
}

void kiln_sample_view_zoom(KilnSampleView *self, double factor)
{
    kiln_sample_view_zoom_about(self, factor, self->cursor);
}

void kiln_sample_view_zoom_to(KilnSampleView *self, KilnSpan span)
{
    span = kiln_span_or_all(span, self->sample->frames);
    set_view(self, span.from - (span.to - span.from) / 20.0, (span.to - span.from) * 1.1);
}

GtkAdjustment *kiln_sample_view_get_adjustment(KilnSampleView *self)
{
    return self->frames;
}

/* The selection */

KilnSpan kiln_sample_view_get_span(KilnSampleView *self)
{
    return (KilnSpan){ MIN(self->anchor, self->cursor), MAX(self->anchor, self->cursor) };
}

char *kiln_sample_view_describe(KilnSampleView *self)
{
    const KilnSpan span = kiln_sample_view_get_span(self);
    const double rate = MAX(self->sample->c4_rate, 1);

    if (span.from < span.to)
        return g_strdup_printf(_("Frames %u to %u: %u selected, %.3f s"), span.from, span.to,
                               span.to - span.from, (span.to - span.from) / rate);
    if (kiln_sample_view_is_measured(self) && span.from < self->peaks->count)
        return g_strdup_printf(_("Frame %u at %.3f s: level %d"), span.from, span.from / rate,
                               self->peaks->frames[span.from]);
    return g_strdup_printf(_("Frame %u at %.3f s"), span.from, span.from / rate);
}

void kiln_sample_view_select(KilnSampleView *self, uint32_t anchor, uint32_t cursor)
{
    self->anchor = MIN(anchor, self->sample->frames);
    self->cursor = MIN(cursor, self->sample->frames);

    g_autofree char *text = kiln_sample_view_describe(self);

    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, text,
                                   -1);
    gtk_widget_queue_draw(GTK_WIDGET(self));
    g_signal_emit_by_name(self, "span-changed");
}

void kiln_sample_view_set_span(KilnSampleView *self, KilnSpan span)
{
    kiln_sample_view_select(self, span.from, span.to);
}

uint32_t kiln_sample_view_snap(KilnSampleView *self, uint32_t frame)
{
    const double reach = MAX(SNAP_PIXELS * frames_per_pixel(self), LEAST_SNAP);

    if (!self->mode.snapping || !kiln_sample_view_is_measured(self) || frame == 0 ||
        frame >= self->sample->frames)
        return frame;

    const uint32_t block = MAX(self->mode.block, 1);
    const uint32_t crossing = kiln_peaks_zero_crossing(self->peaks, frame, (uint32_t)reach);

    return MIN((crossing + block / 2) / block * block, self->sample->frames);
}

/* Measuring */

bool kiln_sample_view_is_measured(KilnSampleView *self)
{
    return self->measured && kiln_samples_decode_alike(self->measured, self->sample);
}

void kiln_sample_view_offer_peaks(KilnSampleView *self, const KilnSample *sample,
                                  const KilnPeaks *peaks)
{
    KILN_TAKE(&self->measured, KILN_REF(sample));
    KILN_TAKE(&self->peaks, KILN_REF(peaks));
}

static void measure(KilnSampleView *self);

typedef struct {
    KilnSampleView *view;
    const KilnSample *sample;
    const KilnPeaks *peaks;
} Job;

static void measure_in_thread(gpointer data)
{
    Job *job = data;

    job->peaks = kiln_peaks_new(job->sample);
}

static void finish_measuring(gpointer data)
{
    g_autofree Job *job = data;
    g_autoptr(KilnSampleView) self = job->view;
    kiln_auto(const KilnSample) sample = job->sample;
    kiln_auto(const KilnPeaks) peaks = job->peaks;

    self->measuring = false;
    if (!gtk_widget_get_root(GTK_WIDGET(self)))
        return;
    if (!kiln_sample_view_is_measured(self))
        kiln_sample_view_offer_peaks(self, sample, peaks);
    measure(self);
    kiln_sample_view_select(self, self->anchor, self->cursor);
}

static void measure(KilnSampleView *self)
{
    if (kiln_sample_view_is_measured(self))
        return;
    if (self->sample->frames <= KILN_QUICK_FRAMES) {
        kiln_auto(const KilnPeaks) peaks = kiln_peaks_new(self->sample);

        kiln_sample_view_offer_peaks(self, self->sample, peaks);
    } else if (!self->measuring) {
        const Job job = { g_object_ref(self), KILN_REF(self->sample) };

        self->measuring = true;
        kiln_job_run(measure_in_thread, finish_measuring, g_memdup2(&job, sizeof job));
    }
}

KilnSpan kiln_sample_view_loop_of(const KilnSample *sample)
{
    if (!kiln_sample_loops(sample))
        return (KilnSpan){ 0 };
    return (KilnSpan){ (uint32_t)sample->loop_start, (uint32_t)sample->loop_end };
}

void kiln_sample_view_show(KilnSampleView *self, const KilnSample *sample, bool another)
{
    const double count = gtk_adjustment_get_page_size(self->frames);
    const bool whole = another || count >= gtk_adjustment_get_upper(self->frames);

    KILN_TAKE(&self->sample, KILN_REF(sample));
    self->loop = kiln_sample_view_loop_of(sample);
    kiln_set_css_class(GTK_WIDGET(self), "empty", sample->frames == 0);
    measure(self);
    set_view(self, gtk_adjustment_get_value(self->frames), whole ? sample->frames : count);
    kiln_sample_view_select(self, another ? 0 : self->anchor, another ? 0 : self->cursor);
}

void kiln_sample_view_set_mode(KilnSampleView *self, KilnSampleViewMode mode)
{
    self->mode = mode;
}

void kiln_sample_view_set_playhead(KilnSampleView *self, double frame)
{
    if (frame != self->playhead)
        gtk_widget_queue_draw(GTK_WIDGET(self));
    self->playhead = frame;
}

/* The object */

static void finalize(GObject *object)
{
    KilnSampleView *self = KILN_SAMPLE_VIEW(object);

    kiln_value_unref(self->sample);
    kiln_value_unref(self->measured);
    kiln_value_unref(self->peaks);
    g_array_unref(self->stroke);
    g_object_unref(self->frames);
    g_object_unref(self->session);
    G_OBJECT_CLASS(kiln_sample_view_parent_class)->finalize(object);
}

static void kiln_sample_view_class_init(KilnSampleViewClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    const GType type = KILN_TYPE_SAMPLE_VIEW;

    G_OBJECT_CLASS(class)->finalize = finalize;
    widget->snapshot = kiln_sample_view_snapshot;
    gtk_widget_class_set_css_name(widget, "macrograph");
    gtk_widget_class_set_accessible_role(widget, GTK_ACCESSIBLE_ROLE_GRID);
    g_signal_new("span-changed", type, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
    g_signal_new("loop-dragged", type, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 2,
                 G_TYPE_INT, G_TYPE_INT);
    g_signal_new("drawn", type, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 2,
                 G_TYPE_POINTER, G_TYPE_INT);
    g_signal_new("menu", type, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 2,
                 G_TYPE_DOUBLE, G_TYPE_DOUBLE);
}

static void kiln_sample_view_init(KilnSampleView *self)
{
    self->sample = kiln_sample_new();
    self->stroke = g_array_new(false, true, sizeof(int16_t));
    self->frames = g_object_ref_sink(gtk_adjustment_new(0, 0, FEWEST_FRAMES, 1, 1, FEWEST_FRAMES));
    self->playhead = -1;
    g_signal_connect_object(self->frames, "changed", G_CALLBACK(gtk_widget_queue_draw), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(self->frames, "value-changed", G_CALLBACK(gtk_widget_queue_draw), self,
                            G_CONNECT_SWAPPED);
}

KilnSampleView *kiln_sample_view_new(KilnSession *session)
{
    KilnSampleView *self =
        g_object_new(KILN_TYPE_SAMPLE_VIEW, "focusable", true, "vexpand", true, "height-request",
                     160, "overflow", GTK_OVERFLOW_HIDDEN, NULL);

    self->session = g_object_ref(session);
    kiln_sample_view_take_input(self);
    kiln_set_accessible_label(GTK_WIDGET(self), _("Waveform"));
    return self;
}
