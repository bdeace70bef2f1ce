/* Sound files as samples. Reading and resampling happen off the main thread. */
#include "ui/funktracker/panels.h"

#include "core/base/i18n.h"
#include "core/edit/funktracker/edit.h"
#include "core/format/recording.h"
#include "ui/window/dialogs.h"
#include "ui/window/transfer.h"
#include "ui/window/window.h"

typedef struct {
    KilnWindow *window;
    GFile *file;
    const KilnInstrument *replaced; /* NULL to add one */
    const KilnSample *sample;
    uint8_t note;
    GError *error;
} Import;

static void read_in_thread(gpointer data)
{
    Import *job = data;
    const char *path = kiln_local_path(job->file, &job->error);
    kiln_auto(const KilnSample) recording = path ? kiln_recording_load(path, &job->error) : NULL;

    if (recording)
        job->sample = kiln_fnk_tune_recording(recording, &job->note, &job->error);
}

static void commit(Import *job, KilnSession *session)
{
    const KilnSong *song = kiln_session_get_song(session);
    const KilnNoteName note = kiln_note_name(job->note);
    uint32_t index = (uint32_t)kiln_session_get_instrument(session);

    /* Nothing is replaced but what the user was looking at. */
    if (index >= kiln_count(song->instruments) || song->instruments[index] != job->replaced)
        index = kiln_count(song->instruments);

    const KilnSong *edited = kiln_edit_fnk_sample(song, index, job->sample, &job->error);
    g_autofree char *news =
        g_strdup_printf(_("Imported in the song’s %u bits. %s plays it at its own pitch."),
                        kiln_fnk_module(song)->depth, note.text);

    if (!edited)
        return;
    kiln_session_commit(session, edited, _("Import sample"), NULL);
    kiln_session_set_instrument(session, (int32_t)index);
    kiln_session_tell(session, news);
}

static void finish(gpointer data)
{
    g_autofree Import *job = data;
    GtkWindow *window = GTK_WINDOW(job->window);
    KilnSession *session =
        gtk_window_get_application(window) ? kiln_window_get_session(job->window) : NULL;

    if (session && job->sample &&
        kiln_session_get_song(session)->dialect == KILN_DIALECT_FUNKTRACKER)
        commit(job, session);
    if (session && job->error)
        kiln_report(window, _("Could Not Import “%s”"), job->file, job->error->message);
    g_clear_error(&job->error);
    kiln_value_unref(job->sample);
    kiln_value_unref(job->replaced);
    g_object_unref(job->file);
    g_object_unref(job->window);
}

static void begin(KilnWindow *window, GFile *file, const KilnInstrument *replaced)
{
    Import *job = g_new0(Import, 1);

    job->window = g_object_ref(window);
    job->file = g_object_ref(file);
    job->replaced = KILN_REF(replaced);
    kiln_run_in_background(read_in_thread, finish, job);
}

static void add_chosen(gpointer window, GFile *file)
{
    if (file)
        begin(window, file, NULL);
}

static void replace_chosen(gpointer window, GFile *file)
{
    KilnSession *session = kiln_window_get_session(window);
    const int32_t index = file && session ? kiln_session_get_instrument(session) : -1;

    if (index >= 0)
        begin(window, file, kiln_session_get_song(session)->instruments[index]);
}

static void choose(GtkWindow *parent, void (*chosen)(gpointer, GFile *))
{
    kiln_choose_file(&(KilnFileChoice){
        .parent = parent,
        .title = _("Import Sample"),
        .contents = 1 << KILN_CONTENT_SAMPLE | KILN_SOUND_FILES,
        .chosen = chosen,
        .object = parent,
    });
}

void kiln_fnk_import_sample(GtkWindow *parent)
{
    choose(parent, add_chosen);
}

void kiln_fnk_replace_sample(GtkWindow *parent)
{
    choose(parent, replace_chosen);
}
