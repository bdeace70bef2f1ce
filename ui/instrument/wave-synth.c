/* The wave synthesizer at work: its one or two waves, and beside them what it makes of them. */
#include "ui/instrument/cards.h"

#include "core/base/i18n.h"
#include "core/play/inspect/wave-motion.h"
#include "ui/instrument/pictures/sketch.h"
#include "ui/widgets/field-support.h"

enum { HEIGHT = 64, GAP = 4, TICK_RATE = 60, REPEAT_SECONDS = 6, TWO_WAVES = 0x80 };

#define KILN_TYPE_WAVE_SYNTH_VIEW (kiln_wave_synth_view_get_type())
G_DECLARE_FINAL_TYPE(KilnWaveSynthView, kiln_wave_synth_view, KILN, WAVE_SYNTH_VIEW, GtkWidget)

struct _KilnWaveSynthView {
    GtkWidget parent;
    KilnSubject *subject;
    KilnWaveMotion *motion;
    guint tick;
    gint64 last_frame;
    double ticks_due, seconds;
};

G_DEFINE_FINAL_TYPE(KilnWaveSynthView, kiln_wave_synth_view, GTK_TYPE_WIDGET)

static void restart(KilnWaveSynthView *self)
{
    g_free(self->motion);
    self->motion =
        kiln_wave_motion_new(kiln_session_get_song(kiln_subject_get_session(self->subject)),
                             kiln_subject_get_instrument(self->subject));
    self->seconds = 0;
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

/* It starts over now and then, as if at a new note; with animations off, only at a real one. */
static gboolean on_frame(GtkWidget *widget, GdkFrameClock *clock, gpointer data G_GNUC_UNUSED)
{
    KilnWaveSynthView *self = KILN_WAVE_SYNTH_VIEW(widget);
    KilnSession *session = kiln_subject_get_session(self->subject);
    const KilnSong *song = kiln_session_get_song(session);
    const uint32_t subsong = kiln_session_get_cursor(session).subsong;
    const double rate = song->subsongs ? song->subsongs[subsong]->tick_rate : TICK_RATE;
    const gint64 now = gdk_frame_clock_get_frame_time(clock);
    const double passed = CLAMP((double)(now - self->last_frame) / G_USEC_PER_SEC, 0, 0.1);

    self->last_frame = now;
    self->seconds += passed;
    for (self->ticks_due += passed * CLAMP(rate, 1, 1000); self->ticks_due >= 1; self->ticks_due--)
        if (kiln_wave_motion_tick(self->motion))
            gtk_widget_queue_draw(widget);
    if (self->seconds < REPEAT_SECONDS)
        return G_SOURCE_CONTINUE;
    if (!adw_get_enable_animations(widget)) {
        self->tick = 0;
        return G_SOURCE_REMOVE;
    }
    if (!kiln_subject_get_instrument(self->subject)->wave_synth.global)
        restart(self);
    return G_SOURCE_CONTINUE;
}

static void update(KilnWaveSynthView *self)
{
    GtkWidget *widget = GTK_WIDGET(self);

    restart(self);
    if (self->tick)
        gtk_widget_remove_tick_callback(widget, self->tick);
    self->tick = 0;
    if (gtk_widget_get_mapped(widget) &&
        kiln_subject_get_instrument(self->subject)->wave_synth.enabled)
        self->tick = gtk_widget_add_tick_callback(widget, on_frame, NULL, NULL);
}

static void on_note(KilnWaveSynthView *self, const KilnNoteEvent *event)
{
    if (event->velocity && gtk_widget_get_mapped(GTK_WIDGET(self)))
        update(self);
}

static void draw_wave(KilnSketch sketch, KilnArea area, KilnWaveView wave, KilnPaint paint)
{
    const KilnArea inner = kiln_area_inset(area, 4, 4);
    KilnSpot spots[2 * KILN_MAX_WAVE_STEPS];
    size_t count = 0;

    for (int32_t step = 0; step < wave.length; step++)
        for (int32_t edge = step; edge <= step + 1; edge++)
            spots[count++] = kiln_area_spot(inner, (double)edge / wave.length,
                                            (double)wave.levels[step] / wave.top);
    kiln_sketch_box(sketch, area, 5, KILN_PAINT(TEXT, 0.04));
    kiln_sketch_curve(sketch, spots, count, inner.y + inner.height / 2, paint);
}

static void snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    KilnWaveSynthView *self = KILN_WAVE_SYNTH_VIEW(widget);
    const KilnWaveSynth *synth = &kiln_subject_get_instrument(self->subject)->wave_synth;
    const uint32_t sources = !synth->enabled ? 0 : synth->effect & TWO_WAVES ? 2 : 1;
    const KilnSketch sketch = kiln_sketch_begin(widget, snapshot);
    const double width = gtk_widget_get_width(widget), height = gtk_widget_get_height(widget);
    const double left = sources ? (int)(width * 0.3) : 0;

    for (uint32_t i = 0; i < sources; i++)
        draw_wave(sketch,
                  (KilnArea){ 0, (height + GAP) * i / sources, left - GAP,
                              (height + GAP) / sources - GAP },
                  kiln_wave_motion_source(self->motion, i), KILN_PAINT(TEXT, 0.5));
    draw_wave(sketch, (KilnArea){ left, 0, width - left, height },
              kiln_wave_motion_result(self->motion),
              sources ? KILN_PAINT(ACCENT, 1) : KILN_PAINT(TEXT, 0.35));
    cairo_destroy(sketch.cr);
}

static void finalize(GObject *object)
{
    g_free(KILN_WAVE_SYNTH_VIEW(object)->motion);
    G_OBJECT_CLASS(kiln_wave_synth_view_parent_class)->finalize(object);
}

static void kiln_wave_synth_view_class_init(KilnWaveSynthViewClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    GTK_WIDGET_CLASS(class)->snapshot = snapshot;
    gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), GTK_ACCESSIBLE_ROLE_IMG);
}

static void kiln_wave_synth_view_init(KilnWaveSynthView *self)
{
    g_object_set(self, "height-request", HEIGHT, "vexpand", TRUE, NULL);
    kiln_set_accessible_label(GTK_WIDGET(self), _("Wave synthesizer"));
    g_signal_connect_after(self, "map", G_CALLBACK(update), NULL);
    g_signal_connect_after(self, "unmap", G_CALLBACK(update), NULL);
}

GtkWidget *kiln_wave_synth_view_new(KilnSubject *subject)
{
    KilnWaveSynthView *self = g_object_new(KILN_TYPE_WAVE_SYNTH_VIEW, NULL);

    self->subject = subject;
    kiln_subject_watch(subject, self, G_CALLBACK(update));
    g_signal_connect_object(kiln_subject_get_session(subject), "note", G_CALLBACK(on_note), self,
                            G_CONNECT_SWAPPED);
    return GTK_WIDGET(self);
}
