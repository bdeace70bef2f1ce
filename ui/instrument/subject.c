#include "ui/instrument/subject.h"

#include "core/base/i18n.h"

struct _KilnSubject {
    GObject parent;
    KilnSession *session;
    const KilnInstrument *instrument, *blank;
    const void *samples, *wavetables;
    int32_t index;
    uint32_t setting;
    bool awake;
};

G_DEFINE_FINAL_TYPE(KilnSubject, kiln_subject, G_TYPE_OBJECT)

static void refresh(KilnSubject *self)
{
    const KilnSong *song = kiln_session_get_song(self->session);
    const int32_t index = kiln_session_get_instrument(self->session);
    const KilnInstrument *instrument = index < 0 ? self->blank : song->instruments[index];

    if (!self->awake || (index == self->index && instrument == self->instrument &&
                         song->samples == self->samples && song->wavetables == self->wavetables))
        return;
    if (index != self->index)
        kiln_session_seal(self->session);
    self->setting += index != self->index || song->samples != self->samples ||
                     song->wavetables != self->wavetables;
    self->index = index;
    KILN_TAKE(&self->instrument, KILN_REF(instrument));
    kiln_value_take(&self->samples, kiln_value_ref(song->samples));
    kiln_value_take(&self->wavetables, kiln_value_ref(song->wavetables));
    g_signal_emit_by_name(self, "changed");
}

static void finalize(GObject *object)
{
    KilnSubject *self = KILN_SUBJECT(object);

    g_object_unref(self->session);
    kiln_value_unref(self->instrument);
    kiln_value_unref(self->blank);
    kiln_value_unref(self->samples);
    kiln_value_unref(self->wavetables);
    G_OBJECT_CLASS(kiln_subject_parent_class)->finalize(object);
}

static void kiln_subject_class_init(KilnSubjectClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    g_signal_new("changed", KILN_TYPE_SUBJECT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                 0);
}

static void kiln_subject_init(KilnSubject *self)
{
    self->blank = kiln_instrument_new(KILN_TYPE_SN76489);
    self->instrument = KILN_REF(self->blank);
    self->index = -1;
}

KilnSubject *kiln_subject_new(KilnSession *session)
{
    KilnSubject *self = g_object_new(KILN_TYPE_SUBJECT, NULL);

    self->session = g_object_ref(session);
    g_signal_connect_object(session, "song-changed", G_CALLBACK(refresh), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(session, "notify::instrument", G_CALLBACK(refresh), self,
                            G_CONNECT_SWAPPED);
    return self;
}

void kiln_subject_set_awake(KilnSubject *self, bool awake)
{
    self->awake = awake;
    refresh(self);
}

void kiln_subject_watch(KilnSubject *self, gpointer widget, GCallback update)
{
    g_signal_connect_object(self, "changed", update, widget, G_CONNECT_SWAPPED);
    /* The widget keeps the subject alive, and so need not hold a reference of its own. */
    g_object_set_data_full(widget, "kiln-subject", g_object_ref(self), g_object_unref);
}

KilnSession *kiln_subject_get_session(KilnSubject *self)
{
    return self->session;
}

int32_t kiln_subject_get_index(KilnSubject *self)
{
    return self->index;
}

const KilnInstrument *kiln_subject_get_instrument(KilnSubject *self)
{
    return self->instrument;
}

uint32_t kiln_subject_get_setting(KilnSubject *self)
{
    return self->setting;
}

KilnTarget kiln_subject_get_target(KilnSubject *self)
{
    if (self->index < 0 || self->index != kiln_session_get_instrument(self->session))
        return (KilnTarget){ 0 };
    return (KilnTarget){ kiln_session_get_song(self->session), (uint32_t)self->index };
}

void kiln_subject_commit(KilnSubject *self, const KilnSong *song, const char *label,
                         const void *merge_key)
{
    g_autofree char *name = g_strdup_printf(_("Change “%s”"), label);

    kiln_session_commit(self->session, song, g_intern_string(name), merge_key);
}
