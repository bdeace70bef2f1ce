#include "ui/funktracker/waveform.h"

#include "core/base/i18n.h"
#include "core/song/peaks.h"
#include "core/song/sample-pcm.h"
#include "ui/widgets/field-support.h"
#include "ui/widgets/input.h"

enum { MIN_HEIGHT = 120, LOOP_MARK = 2 };

struct _KilnWaveform {
    GtkWidget parent;
    const KilnSample *sample;
    const KilnPeaks *peaks;
};

G_DEFINE_FINAL_TYPE(KilnWaveform, kiln_waveform, GTK_TYPE_WIDGET)

static guint picked_signal;

void kiln_waveform_show(KilnWaveform *self, const KilnSample *sample)
{
    if (sample == self->sample)
        return;
    if (!self->sample || !kiln_samples_decode_alike(self->sample, sample))
        KILN_TAKE(&self->peaks, kiln_peaks_new(sample));
    KILN_TAKE(&self->sample, KILN_REF(sample));
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    KilnWaveform *self = KILN_WAVEFORM(widget);
    const uint32_t width = (uint32_t)gtk_widget_get_width(widget);
    const int32_t height = gtk_widget_get_height(widget), middle = height / 2;

    kiln_fill(widget, snapshot, "graph_ground_color", 0, 0, width, height);
    kiln_fill(widget, snapshot, "graph_line_color", 0, middle, width, 1);
    if (!self->sample || self->sample->frames == 0)
        return;
    if (kiln_sample_loops(self->sample)) {
        const uint32_t x =
            (uint32_t)((double)self->sample->loop_start * width / self->sample->frames);

        kiln_fill(widget, snapshot, "graph_cursor_color", x, 0, width - x, height);
        kiln_fill(widget, snapshot, "graph_loop_color", x, 0, LOOP_MARK, height);
    }
    /* Neighbouring columns share a frame, so that the line has no gaps. */
    for (uint32_t x = 0; x < width; x++) {
        const double frames = (double)self->sample->frames / width;
        const KilnPeak peak = kiln_peaks_between(self->peaks, (uint32_t)(x * frames),
                                                 (uint32_t)((x + 1) * frames) + 1);
        const int32_t top = middle - peak.high * (middle - 1) / INT16_MAX;
        const int32_t bottom = middle - peak.low * (middle - 1) / INT16_MAX;

        kiln_fill(widget, snapshot, "graph_bit_color", x, top, 1, bottom - top + 1);
    }
}

static void on_drag(KilnWaveform *self, const KilnDrag *drag)
{
    const uint32_t count = self->sample ? self->sample->frames : 0;
    const double frame = drag->x / gtk_widget_get_width(GTK_WIDGET(self)) * count;

    if (count > 0)
        g_signal_emit(self, picked_signal, 0, (int)CLAMP(frame, 0, count - 1));
}

static void finalize(GObject *object)
{
    kiln_value_unref(KILN_WAVEFORM(object)->sample);
    kiln_value_unref(KILN_WAVEFORM(object)->peaks);
    G_OBJECT_CLASS(kiln_waveform_parent_class)->finalize(object);
}

static void kiln_waveform_class_init(KilnWaveformClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    GTK_WIDGET_CLASS(class)->snapshot = snapshot;
    gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), GTK_ACCESSIBLE_ROLE_IMG);
    picked_signal = g_signal_new("picked", KILN_TYPE_WAVEFORM, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 1, G_TYPE_INT);
}

static void kiln_waveform_init(KilnWaveform *self)
{
    gtk_widget_set_size_request(GTK_WIDGET(self), -1, MIN_HEIGHT);
    gtk_widget_set_vexpand(GTK_WIDGET(self), true);
    kiln_set_accessible_label(GTK_WIDGET(self), _("Waveform"));
}

KilnWaveform *kiln_waveform_new(KilnSession *session)
{
    KilnWaveform *self = g_object_new(KILN_TYPE_WAVEFORM, NULL);

    kiln_take_input(
        self, self,
        &(KilnInput){ session, .press = G_CALLBACK(on_drag), .drag = G_CALLBACK(on_drag) });
    return self;
}
