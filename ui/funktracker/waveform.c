#include "ui/funktracker/waveform.h"

#include "core/base/i18n.h"
#include "core/song/sample-codec.h"
#include "ui/widgets/field-support.h"

enum { MIN_HEIGHT = 120, LOOP_MARK = 2 };

typedef struct {
    int16_t low, high;
} Peak;

struct _KilnWaveform {
    GtkWidget parent;
    const KilnSample *sample;
    GArray *peaks; /* one per column of pixels; empty until they are needed */
};

G_DEFINE_FINAL_TYPE(KilnWaveform, kiln_waveform, GTK_TYPE_WIDGET)

static guint picked_signal;

void kiln_waveform_show(KilnWaveform *self, const KilnSample *sample)
{
    if (sample == self->sample)
        return;
    if (!self->sample || self->sample->data != sample->data)
        g_array_set_size(self->peaks, 0);
    KILN_TAKE(&self->sample, KILN_REF(sample));
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

/* Neighbouring columns share a frame, so that the line has no gaps. */
static void find_peaks(KilnWaveform *self, uint32_t width)
{
    g_autofree int16_t *frames = kiln_sample_decode(self->sample);
    const uint64_t count = self->sample->frames;

    g_array_set_size(self->peaks, width);
    for (uint32_t x = 0; x < width; x++) {
        Peak peak = { INT16_MAX, INT16_MIN };

        for (uint64_t i = x * count / width; i <= MIN((x + 1) * count / width, count - 1); i++)
            peak = (Peak){ MIN(peak.low, frames[i]), MAX(peak.high, frames[i]) };
        g_array_index(self->peaks, Peak, x) = peak;
    }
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
    if (self->peaks->len != width)
        find_peaks(self, width);
    if (kiln_sample_loops(self->sample)) {
        const uint32_t x =
            (uint32_t)((double)self->sample->loop_start * width / self->sample->frames);

        kiln_fill(widget, snapshot, "graph_cursor_color", x, 0, width - x, height);
        kiln_fill(widget, snapshot, "graph_loop_color", x, 0, LOOP_MARK, height);
    }
    for (uint32_t x = 0; x < width; x++) {
        const Peak peak = g_array_index(self->peaks, Peak, x);
        const int32_t top = middle - peak.high * (middle - 1) / INT16_MAX;
        const int32_t bottom = middle - peak.low * (middle - 1) / INT16_MAX;

        kiln_fill(widget, snapshot, "graph_bit_color", x, top, 1, bottom - top + 1);
    }
}

static void on_dragged(GtkGestureDrag *drag)
{
    GtkWidget *widget = gtk_event_controller_get_widget(GTK_EVENT_CONTROLLER(drag));
    const KilnSample *sample = KILN_WAVEFORM(widget)->sample;
    double start = 0, offset = 0;

    if (!sample || sample->frames == 0 || !gtk_gesture_drag_get_start_point(drag, &start, NULL))
        return;
    gtk_gesture_drag_get_offset(drag, &offset, NULL);

    const double frame = (start + offset) / gtk_widget_get_width(widget) * sample->frames;

    g_signal_emit(widget, picked_signal, 0, (int)CLAMP(frame, 0, sample->frames - 1));
}

static void finalize(GObject *object)
{
    kiln_value_unref(KILN_WAVEFORM(object)->sample);
    g_array_unref(KILN_WAVEFORM(object)->peaks);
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
    self->peaks = g_array_new(false, false, sizeof(Peak));
    gtk_widget_set_size_request(GTK_WIDGET(self), -1, MIN_HEIGHT);
    gtk_widget_set_vexpand(GTK_WIDGET(self), true);
    kiln_set_accessible_label(GTK_WIDGET(self), _("Waveform"));
}

KilnWaveform *kiln_waveform_new(KilnSession *session)
{
    KilnWaveform *self = g_object_new(KILN_TYPE_WAVEFORM, NULL);
    GtkGesture *drag = gtk_gesture_drag_new();

    g_signal_connect_object(drag, "drag-begin", G_CALLBACK(kiln_session_seal), session,
                            G_CONNECT_SWAPPED);
    g_signal_connect(drag, "drag-begin", G_CALLBACK(on_dragged), NULL);
    g_signal_connect(drag, "drag-update", G_CALLBACK(on_dragged), NULL);
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(drag));
    return self;
}
