/* The outline of the one sample that an instrument plays, with its loop. */
#include "ui/instrument/cards.h"

#include "core/base/i18n.h"
#include "core/song/peaks.h"
#include "core/song/sample-pcm.h"
#include "ui/instrument/pictures/scene.h"
#include "ui/widgets/field-support.h"

enum { HEIGHT = 64 };

#define KILN_TYPE_SAMPLE_OUTLINE (kiln_sample_outline_get_type())
G_DECLARE_FINAL_TYPE(KilnSampleOutline, kiln_sample_outline, KILN, SAMPLE_OUTLINE, GtkWidget)

struct _KilnSampleOutline {
    GtkWidget parent;
    KilnSubject *subject;
    const KilnSample *sample; /* the one that was measured, or NULL */
    const KilnPeaks *peaks;
};

G_DEFINE_FINAL_TYPE(KilnSampleOutline, kiln_sample_outline, GTK_TYPE_WIDGET)

static void update(KilnSampleOutline *self)
{
    const KilnInstrument *instrument = kiln_subject_get_instrument(self->subject);
    const KilnSong *song = kiln_session_get_song(kiln_subject_get_session(self->subject));
    const bool shown = kiln_field_ref_applies(kiln_setting("SM", "sample"), instrument);
    const KilnSample *sample =
        shown ? kiln_song_sample(song, (uint32_t)instrument->sampling.sample) : NULL;

    gtk_widget_set_visible(GTK_WIDGET(self), shown);
    sample = sample && sample->frames ? sample : NULL;
    if (sample == self->sample)
        return;
    if (!sample || !self->sample || !kiln_samples_decode_alike(sample, self->sample))
        KILN_TAKE(&self->peaks, sample ? kiln_peaks_new(sample) : NULL);
    KILN_TAKE(&self->sample, KILN_REF(sample));
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void draw_sample(KilnSampleOutline *self, KilnSketch sketch, KilnArea area)
{
    const KilnSample *sample = self->sample;
    g_autofree char *facts = g_strdup_printf(
        _("%.2f s at %u Hz"), (double)sample->frames / MAX(sample->c4_rate, 1), sample->c4_rate);

    if (kiln_sample_loops(sample))
        kiln_sketch_box(
            sketch,
            (KilnArea){ area.x + area.width * sample->loop_start / sample->frames, area.y,
                        area.width * (sample->loop_end - sample->loop_start) / sample->frames,
                        area.height },
            0, KILN_PAINT(SERIES, 0.14));
    /* Each line reaches the next, so that a slow wave is drawn without gaps. */
    for (int x = 0; x < area.width; x++) {
        const double frames = sample->frames / area.width;
        const KilnPeak peak = kiln_peaks_between(self->peaks, (uint32_t)(x * frames),
                                                 (uint32_t)((x + 1) * frames) + 1);
        const KilnSpot top = kiln_area_spot(area, 0, 0.5 + (double)peak.high / UINT16_MAX);

        cairo_rectangle(sketch.cr, area.x + x, top.y, 1,
                        1 + area.height * (peak.high - peak.low) / UINT16_MAX);
    }
    kiln_sketch_use(sketch, KILN_PAINT(ACCENT, 0.75));
    cairo_fill(sketch.cr);
    kiln_sketch_text(sketch, (KilnSpot){ area.x + area.width, area.y + 5 }, 1, facts,
                     KILN_PAINT(TEXT, 0.7));
}

static void snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    KilnSampleOutline *self = KILN_SAMPLE_OUTLINE(widget);
    const KilnSketch sketch = kiln_sketch_begin(widget, snapshot);
    const KilnArea area = { 0, 0, gtk_widget_get_width(widget), gtk_widget_get_height(widget) };

    if (self->sample)
        draw_sample(self, sketch, kiln_area_inset(area, 4, 4));
    else
        kiln_sketch_label(sketch, area, _("No sample is chosen"), KILN_PAINT(TEXT, 0.7));
    cairo_destroy(sketch.cr);
}

static void finalize(GObject *object)
{
    kiln_value_unref(KILN_SAMPLE_OUTLINE(object)->sample);
    kiln_value_unref(KILN_SAMPLE_OUTLINE(object)->peaks);
    G_OBJECT_CLASS(kiln_sample_outline_parent_class)->finalize(object);
}

static void kiln_sample_outline_class_init(KilnSampleOutlineClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->finalize = finalize;
    widget->snapshot = snapshot;
    gtk_widget_class_set_css_name(widget, "sketch");
    gtk_widget_class_set_accessible_role(widget, GTK_ACCESSIBLE_ROLE_IMG);
}

static void kiln_sample_outline_init(KilnSampleOutline *self)
{
    g_object_set(self, "height-request", HEIGHT, "vexpand", TRUE, NULL);
    kiln_set_accessible_label(GTK_WIDGET(self), _("Sample"));
}

GtkWidget *kiln_sample_outline_new(KilnSubject *subject)
{
    KilnSampleOutline *self = g_object_new(KILN_TYPE_SAMPLE_OUTLINE, NULL);

    self->subject = subject;
    kiln_subject_watch(subject, self, G_CALLBACK(update));
    update(self);
    return GTK_WIDGET(self);
}
