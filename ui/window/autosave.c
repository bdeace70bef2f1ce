/* Keeping a draft of unsaved work, and offering the drafts that a crash has left. */
#include "ui/window/window-private.h"

#include "core/base/i18n.h"
#include "core/edit/drafts.h"
#include "ui/window/dialogs.h"
#include "ui/window/transfer.h"

enum { DELAY_MILLISECONDS = 1500 };

struct KilnAutosave {
    KilnWindow *window; /* NULL once it has closed */
    KilnDraft *draft;
    guint timer;
    bool failing; /* which the user has been told */

    /* While `song` is set, these and the draft belong to another thread. */
    const KilnSong *song;
    KilnDraftNote note;
    GError *error;
    bool due; /* again, when that is over */
};

static void keep_up(KilnAutosave *self);

static void write_in_thread(gpointer data)
{
    KilnAutosave *self = data;

    kiln_draft_write(self->draft, self->song, &self->note, &self->error);
}

static void finish_writing(gpointer data)
{
    KilnAutosave *self = data;

    if (self->window && self->error && !self->failing) {
        g_autofree char *text =
            g_strdup_printf(_("No draft can be kept for recovery (%s). Save the song yourself."),
                            self->error->message);

        kiln_window_add_banner(self->window, GTK_MESSAGE_WARNING, text);
    }
    self->failing = self->error != NULL;
    g_clear_error(&self->error);
    kiln_draft_note_clear(&self->note);
    KILN_TAKE(&self->song, NULL);
    if (self->due)
        keep_up(self);
}

static void keep_up(KilnAutosave *self)
{
    KilnWindow *window = self->window;

    g_clear_handle_id(&self->timer, g_source_remove);
    self->due = self->song != NULL;
    if (self->due)
        return;
    if (window && kiln_document_is_modified(kiln_session_get_document(window->session))) {
        self->song = KILN_REF(kiln_session_get_song(window->session));
        self->note = (KilnDraftNote){
            kiln_window_get_name(window),
            window->file ? g_file_get_uri(window->file) : NULL,
            window->file ? g_strdup(window->format->name) : NULL,
            g_strdup(window->stamp),
            g_get_real_time() / G_USEC_PER_SEC,
        };
        kiln_run_in_background(write_in_thread, finish_writing, self);
        return;
    }
    kiln_draft_discard(self->draft);
    if (!window) {
        kiln_draft_free(self->draft);
        g_free(self);
    }
}

static gboolean on_timer(gpointer data)
{
    KilnAutosave *self = data;

    self->timer = 0;
    keep_up(self);
    return G_SOURCE_REMOVE;
}

/* The delay counts from the first edit and not the last, so steady work is kept too. */
static void on_changed(KilnWindow *window)
{
    KilnAutosave *self = window->autosave;

    if (self && !kiln_document_is_modified(kiln_session_get_document(window->session)))
        keep_up(self);
    else if (self && !self->timer)
        self->timer = g_timeout_add_full(G_PRIORITY_HIGH, DELAY_MILLISECONDS, on_timer, self, NULL);
}

void kiln_window_begin_autosave(KilnWindow *self)
{
    self->autosave = g_new0(KilnAutosave, 1);
    self->autosave->window = self;
    self->autosave->draft = kiln_draft_new();
    g_signal_connect_object(self->session, "song-changed", G_CALLBACK(on_changed), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(kiln_session_get_document(self->session), "notify::modified",
                            G_CALLBACK(on_changed), self, G_CONNECT_SWAPPED);
}

void kiln_window_end_autosave(KilnWindow *self)
{
    KilnAutosave *autosave = g_steal_pointer(&self->autosave);

    if (autosave) {
        autosave->window = NULL;
        keep_up(autosave);
    }
}

/* Recovery */

static const char *name_of(const KilnDraft *draft)
{
    return kiln_draft_note(draft)->name ? kiln_draft_note(draft)->name : _("Untitled");
}

/* Takes over the draft. One that cannot be read stays on the disk. */
static void recover(KilnWindow *parent, KilnDraft *draft)
{
    const KilnDraftNote *note = kiln_draft_note(draft);
    const KilnFormat *format = note->format ? kiln_format_find(note->format) : NULL;
    g_autoptr(GFile) file = note->uri && format ? g_file_new_for_uri(note->uri) : NULL;
    g_autoptr(GError) error = NULL;
    kiln_auto(const KilnSong) song = kiln_draft_read(draft, &error);

    if (!song) {
        g_autoptr(GFile) named = g_file_new_for_path(name_of(draft));

        kiln_report(GTK_WINDOW(parent), _("Could Not Open “%s”"), named, error->message);
        kiln_draft_free(draft);
        return;
    }

    /* If the file was opened at this start, the recovered song takes it over from that window. */
    KilnWindow *holder = file ? kiln_window_showing(parent, file) : NULL;
    const bool free_to_take =
        !holder || !kiln_document_is_modified(kiln_session_get_document(holder->session));
    KilnWindow *window = kiln_window_show_song(parent, song, free_to_take ? file : NULL, format);

    kiln_draft_free(window->autosave->draft);
    window->autosave->draft = draft;
    kiln_document_mark_saved(kiln_session_get_document(window->session), NULL);
    if (window->file)
        kiln_window_watch_file(window, note->stamp);
    if (holder && free_to_take)
        gtk_window_close(GTK_WINDOW(holder));
}

static void on_answer(GtkWindow *dialog, const char *response, KilnWindow *parent)
{
    GPtrArray *drafts = g_object_get_data(G_OBJECT(dialog), "drafts");
    GtkApplication *application = gtk_window_get_application(GTK_WINDOW(parent));

    for (guint i = 0; g_str_equal(response, "discard") && i < drafts->len; i++)
        kiln_draft_discard(drafts->pdata[i]);
    /* Recovering may close the parent. */
    while (g_str_equal(response, "recover") && drafts->len > 0)
        recover(KILN_WINDOW(gtk_application_get_active_window(application)),
                g_ptr_array_steal_index(drafts, 0));
    g_ptr_array_set_size(drafts, 0);
}

void kiln_window_offer_drafts(KilnWindow *self)
{
    g_autoptr(GPtrArray) drafts = kiln_drafts_left_behind();
    g_autoptr(GPtrArray) lines = g_ptr_array_new_with_free_func(g_free);

    if (drafts->len == 0)
        return;
    for (guint i = 0; i < drafts->len; i++) {
        const int64_t seconds = kiln_draft_note(drafts->pdata[i])->time;
        g_autoptr(GDateTime) time = seconds ? g_date_time_new_from_unix_local(seconds) : NULL;
        g_autofree char *when = time ? g_date_time_format(time, "%x %R") : NULL;

        g_ptr_array_add(lines, g_strjoin(" · ", name_of(drafts->pdata[i]), when, NULL));
    }

    AdwMessageDialog *dialog = kiln_dialog_new(GTK_WINDOW(self), "%s", _("Recover Unsaved Work?"),
                                               _("Kiln ended before these were saved."));

    kiln_dialog_set_list(dialog, lines);
    kiln_dialog_add(dialog, "cancel", _("_Later"), ADW_RESPONSE_DEFAULT);
    kiln_dialog_add(dialog, "discard", _("_Discard"), ADW_RESPONSE_DESTRUCTIVE);
    kiln_dialog_add(dialog, "recover", _("_Recover"), ADW_RESPONSE_SUGGESTED);
    g_object_set_data_full(G_OBJECT(dialog), "drafts", g_steal_pointer(&drafts),
                           (GDestroyNotify)g_ptr_array_unref);
    g_signal_connect_object(dialog, "response", G_CALLBACK(on_answer), self, 0);
    gtk_window_present(GTK_WINDOW(self));
    gtk_window_present(GTK_WINDOW(dialog));
}
