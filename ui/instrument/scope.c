#include "ui/instrument/scope.h"

#include "core/base/i18n.h"
#include "core/base/job.h"
#include "core/instrument/type.h"
#include "ui/instrument/scope-draw.h"
#include "ui/widgets/card.h"
#include "ui/widgets/field-support.h"
#include "ui/widgets/input.h"

enum { HEIGHT = 64, NO_MOMENT = -1, KEY_STEP = KILN_PORTRAIT_RATE / 60 };

/* What a window's scopes share, so that turning a page or changing the type loses nothing. */
typedef struct {
    const KilnPortrait *latest;
    int32_t note; /* the last that was played, or -1 */
} Studio;

struct _KilnNoteScope {
    GtkWidget parent;
    KilnSubject *subject;
    Studio *studio;
    KilnSitter sitter; /* of the portrait that is shown or being made; it holds its song */
    const KilnPortrait *portrait;
    GCancellable *job; /* while one is being made */
    int32_t moment;    /* the frame that the user chose */
};

G_DEFINE_FINAL_TYPE(KilnNoteScope, kiln_note_scope, GTK_TYPE_WIDGET)

typedef struct {
    KilnNoteScope *scope; /* not held: it cancels the job when it goes */
    GCancellable *cancellable;
    KilnSitter sitter;
    const KilnPortrait *earlier, *portrait;
} Job;

static void portray(gpointer data)
{
    Job *job = data;

    job->portrait = kiln_portrait_new(&job->sitter, job->earlier);
}

static void refresh(KilnNoteScope *self);

static void on_portrayed(gpointer data)
{
    g_autofree Job *job = data;
    g_autoptr(GCancellable) cancellable = job->cancellable;
    kiln_auto(const KilnPortrait) portrait = job->portrait;
    KilnNoteScope *self = job->scope;

    kiln_value_unref(job->sitter.song);
    kiln_value_unref(job->earlier);
    if (!portrait || g_cancellable_is_cancelled(cancellable))
        return;
    g_clear_object(&self->job);
    KILN_TAKE(&self->portrait, KILN_REF(portrait));
    KILN_TAKE(&self->studio->latest, KILN_REF(portrait));
    gtk_widget_queue_draw(GTK_WIDGET(self));
    refresh(self);
}

/* A key that a drum kit leaves free gives way to its first drum. */
static uint8_t choose_note(KilnNoteScope *self, const KilnInstrument *instrument)
{
    const KilnSampleMapEntry *map = instrument->sampling.map;
    const uint8_t note = self->studio->note < 0 ? KILN_NOTE_C0 + 48 : (uint8_t)self->studio->note;
    const bool mapped =
        kiln_field_ref_applies(kiln_field_ref_find("SM", "map", note, "sample"), instrument) &&
        kiln_instrument_type_has(instrument->type, KILN_FEATURE_SAMPLING);

    for (uint32_t key = 0; mapped && map[note].sample < 0 && key < KILN_NOTES; key++)
        if (map[key].sample >= 0)
            return (uint8_t)key;
    return note;
}

static bool sounds_the_same(const KilnSitter *a, const KilnSitter *b)
{
    return a->song && a->instrument == b->instrument && a->note == b->note &&
           a->channel == b->channel && a->subsong == b->subsong && a->song == b->song;
}

/* One portrait is made at a time, and the next is of the song as it is by then. */
static void refresh(KilnNoteScope *self)
{
    KilnSession *session = kiln_subject_get_session(self->subject);
    const KilnCursor cursor = kiln_session_get_cursor(session);
    KilnSitter sitter = { kiln_session_get_song(session), cursor.subsong,
                          kiln_session_get_instrument(session), (int32_t)cursor.channel };

    if (self->job || sitter.instrument < 0 || !gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;
    sitter.note = choose_note(self, sitter.song->instruments[sitter.instrument]);
    if (sounds_the_same(&self->sitter, &sitter))
        return;
    if (sitter.instrument != self->sitter.instrument)
        self->moment = NO_MOMENT;
    KILN_TAKE(&self->sitter.song, KILN_REF(sitter.song));
    self->sitter = sitter;
    self->job = g_cancellable_new();

    const Job job = { self, g_object_ref(self->job), sitter, KILN_REF(self->studio->latest) };

    kiln_value_ref(job.sitter.song);
    kiln_job_run(portray, on_portrayed, g_memdup2(&job, sizeof job));
}

static void on_note(KilnNoteScope *self, const KilnNoteEvent *event)
{
    if (!event->velocity || event->note >= KILN_NOTES)
        return;
    self->studio->note = event->note;
    refresh(self);
}

static int32_t moment_of(KilnNoteScope *self)
{
    return self->moment != NO_MOMENT ? self->moment
           : self->portrait          ? kiln_portrait_best_moment(self->portrait)
                                     : 0;
}

static KilnScopePanes panes_of(KilnNoteScope *self)
{
    return kiln_scope_panes(gtk_widget_get_width(GTK_WIDGET(self)),
                            gtk_widget_get_height(GTK_WIDGET(self)));
}

static void set_moment(KilnNoteScope *self, double frame)
{
    self->moment = (int32_t)CLAMP(frame, 0, KILN_PORTRAIT_FRAMES - 1);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void on_drag(KilnNoteScope *self, const KilnDrag *drag)
{
    const KilnArea level = panes_of(self).level;

    kiln_focus_in_place(GTK_WIDGET(self));
    if (kiln_area_has(level, (KilnSpot){ drag->start_x, drag->start_y }))
        set_moment(self, (drag->x - level.x) / level.width * KILN_PORTRAIT_FRAMES);
}

static gboolean on_key(KilnNoteScope *self, guint keyval)
{
    if (keyval != GDK_KEY_Left && keyval != GDK_KEY_Right)
        return false;
    set_moment(self, moment_of(self) + (keyval == GDK_KEY_Left ? -KEY_STEP : KEY_STEP));
    return true;
}

static void snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    KilnNoteScope *self = KILN_NOTE_SCOPE(widget);
    const KilnSketch sketch = kiln_sketch_begin(widget, snapshot);

    kiln_scope_draw(sketch, panes_of(self), self->portrait, moment_of(self));
    cairo_destroy(sketch.cr);
}

static void map(GtkWidget *widget)
{
    GTK_WIDGET_CLASS(kiln_note_scope_parent_class)->map(widget);
    refresh(KILN_NOTE_SCOPE(widget));
}

static void dispose(GObject *object)
{
    KilnNoteScope *self = KILN_NOTE_SCOPE(object);

    g_cancellable_cancel(self->job);
    g_clear_object(&self->job);
    KILN_TAKE(&self->portrait, NULL);
    KILN_TAKE(&self->sitter.song, NULL);
    G_OBJECT_CLASS(kiln_note_scope_parent_class)->dispose(object);
}

static void kiln_note_scope_class_init(KilnNoteScopeClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->dispose = dispose;
    widget->snapshot = snapshot;
    widget->map = map;
    gtk_widget_class_set_css_name(widget, "notescope");
    gtk_widget_class_set_accessible_role(widget, GTK_ACCESSIBLE_ROLE_IMG);
}

static void kiln_note_scope_init(KilnNoteScope *self)
{
    self->moment = NO_MOMENT;
    g_object_set(self, "focusable", TRUE, "vexpand", TRUE, "height-request", HEIGHT, "tooltip-text",
                 _("The level, waveform and spectrum of the last note that you played. Drag along "
                   "the level to choose the moment."),
                 NULL);
    kiln_set_accessible_label(GTK_WIDGET(self), _("Waveform and spectrum"));
    kiln_take_input(self, self,
                    &(KilnInput){ .press = G_CALLBACK(on_drag),
                                  .drag = G_CALLBACK(on_drag),
                                  .key = G_CALLBACK(on_key) });
}

static void studio_free(gpointer data)
{
    kiln_value_unref(((Studio *)data)->latest);
    g_free(data);
}

GtkWidget *kiln_scope_card_new(KilnSubject *subject)
{
    KilnNoteScope *self = g_object_new(KILN_TYPE_NOTE_SCOPE, NULL);
    GObject *session = G_OBJECT(kiln_subject_get_session(subject));

    if (!g_object_get_data(session, "kiln-studio"))
        g_object_set_data_full(session, "kiln-studio",
                               g_memdup2(&(Studio){ .note = -1 }, sizeof(Studio)), studio_free);
    self->subject = subject;
    self->studio = g_object_get_data(session, "kiln-studio");
    kiln_subject_watch(subject, self, G_CALLBACK(refresh));
    g_signal_connect_object(session, "song-changed", G_CALLBACK(refresh), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(session, "note", G_CALLBACK(on_note), self, G_CONNECT_SWAPPED);
    return kiln_card_new(NULL, GTK_WIDGET(self));
}

const KilnPortrait *kiln_note_scope_get_portrait(KilnNoteScope *self)
{
    return self->job ? NULL : self->portrait;
}
