/* Applying the sample tools without making the window wait. */
#include "ui/sample/page-private.h"

#include "core/audio/preparation.h"
#include "core/base/i18n.h"
#include "ui/window/transfer.h"

typedef struct {
    KilnSampleEditor *editor;
    const KilnSong *song;
    const KilnSample *before, *after;
    const KilnPeaks *peaks;
    uint32_t index;
    KilnSamplePlayer player;
    const void *earlier, *for_song, *for_keys; /* preparations */
    KilnSampleEdit edit;
    const char *name;
    GError *error;
} Job;

static void compute(gpointer data)
{
    Job *job = data;
    kiln_auto(const KilnSample) sample = kiln_sample_apply(job->before, &job->edit, &job->error);

    if (!sample)
        return;
    job->after = kiln_sample_for_song(job->song, sample);
    job->peaks = kiln_peaks_new(job->after);

    kiln_auto(const KilnSong) edited = kiln_edit_sample(job->song, job->index, job->after);
    kiln_auto(const KilnSong) guest =
        kiln_audition_sample(edited, job->index, job->after, &job->player);

    job->for_song = kiln_audio_prepare(edited, job->earlier);
    job->for_keys = kiln_audio_prepare(guest, job->for_song);
}

/* Where the sample is now, which may have moved meanwhile; past the last if it has changed. */
static uint32_t place_of(const Job *job, const KilnSong *song)
{
    uint32_t index = (uint32_t)kiln_asset_page_get_index(job->editor);

    if (kiln_song_sample(song, index) == job->before)
        return index;
    index = 0;
    while (kiln_song_sample(song, index) && kiln_song_sample(song, index) != job->before)
        index++;
    return index;
}

static void commit(const Job *job)
{
    KilnSampleEditor *self = job->editor;
    KilnSession *session = kiln_asset_page_get_session(self);
    const KilnSong *song = kiln_session_get_song(session);
    const uint32_t index = place_of(job, song);
    const bool shown = (int32_t)index == kiln_asset_page_get_index(self);

    if (job->error || !kiln_song_sample(song, index)) {
        kiln_session_tell(session, job->error
                                       ? job->error->message
                                       : _("The sample changed meanwhile, and was left alone"));
        return;
    }
    if (shown)
        kiln_sample_view_offer_peaks(self->view, job->after, job->peaks);
    kiln_audio_offer(kiln_session_get_audio(session), job->for_keys);
    kiln_audio_offer(kiln_session_get_audio(session), job->for_song);
    kiln_session_commit(session, kiln_edit_sample(song, index, job->after), job->name, NULL);
    if (shown) {
        kiln_asset_page_refresh(self);
        kiln_sample_view_set_span(self->view, job->edit.span);
    }
}

static void set_busy(KilnSampleEditor *self, bool busy)
{
    self->busy = busy;
    gtk_spinner_set_spinning(GTK_SPINNER(self->spinner), busy);
    gtk_accessible_update_state(GTK_ACCESSIBLE(self->view), GTK_ACCESSIBLE_STATE_BUSY, busy, -1);
}

static void finish(gpointer data)
{
    g_autofree Job *job = data;
    const void *const held[] = { job->song,      job->before,  job->after,    job->peaks,
                                 job->edit.clip, job->earlier, job->for_song, job->for_keys };

    if (gtk_widget_get_root(GTK_WIDGET(job->editor)) &&
        kiln_session_get_audio(kiln_asset_page_get_session(job->editor))) {
        set_busy(job->editor, false);
        commit(job);
    }
    for (size_t i = 0; i < G_N_ELEMENTS(held); i++)
        kiln_value_unref(held[i]);
    g_clear_error(&job->error);
    g_object_unref(job->editor);
}

void kiln_sample_editor_work(KilnSampleEditor *self, KilnSampleEdit edit, const char *name)
{
    /* The sample may have gone while a tool was asking for its settings. */
    if (kiln_asset_page_get_index(self) < 0 || !gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;
    if (self->busy) {
        kiln_session_tell(kiln_asset_page_get_session(self),
                          _("The last change is still being made"));
        return;
    }

    const uint32_t frames = self->sample->frames + (edit.clip ? edit.clip->frames : 0);
    Job *job = g_new0(Job, 1);

    *job = (Job){ g_object_ref(self), KILN_REF(kiln_asset_page_get_song(self)),
                  KILN_REF(self->sample), .edit = edit, .name = name };
    kiln_value_ref(edit.clip);
    job->index = (uint32_t)kiln_asset_page_get_index(self);
    job->player = *kiln_sample_editor_get_player(self);
    job->earlier =
        kiln_audio_get_preparation(kiln_session_get_audio(kiln_asset_page_get_session(self)));
    /* With its settings, a tool may make much of little. */
    if (frames > KILN_QUICK_FRAMES || kiln_sample_tool(edit.tool)->fields.count > 0) {
        set_busy(self, true);
        kiln_run_in_background(compute, finish, job);
    } else {
        compute(job);
        finish(job);
    }
}
