/* Converting the window's song to another dialect: off the main thread, and only after a yes. */
#include "ui/window/window-private.h"

#include "core/base/i18n.h"
#include "core/export/convert/convert.h"
#include "ui/window/dialogs.h"
#include "ui/window/transfer.h"

typedef struct {
    KilnWindow *window;
    KilnDialectId dialect;
    KilnConverted done;
    GFile *file;
    const KilnSong *source, *result;
    GPtrArray *losses;
    GError *error;
} Conversion;

static void end(Conversion *job, bool converted)
{
    if (job->done)
        job->done(job->window, job->file, converted);
    kiln_value_unref(job->source);
    kiln_value_unref(job->result);
    g_ptr_array_unref(job->losses);
    g_clear_error(&job->error);
    g_clear_object(&job->file);
    g_object_unref(job->window);
    g_free(job);
}

static void convert_in_thread(gpointer data)
{
    Conversion *job = data;

    job->result = kiln_convert(job->source, job->dialect, job->losses, &job->error);
}

/* Channels are not what they were, so none stays muted. */
static void commit(Conversion *job)
{
    KilnSession *session = job->window->session;

    kiln_session_panic(session);
    for (uint32_t channel = 0; channel < KILN_MAX_CHANNELS; channel++)
        if (kiln_session_is_muted(session, channel))
            kiln_session_toggle_mute(session, channel);
    kiln_session_commit_and_move(session, KILN_REF(job->result), _("Convert song"), NULL,
                                 (KilnCursor){ 0 });
    end(job, true);
}

static bool is_open(const Conversion *job)
{
    return gtk_window_get_application(GTK_WINDOW(job->window)) != NULL;
}

/* If the song was edited meanwhile, the result would undo that. So it all begins again. */
static bool restart_if_stale(Conversion *job)
{
    if (kiln_session_get_song(job->window->session) == job->source)
        return false;
    kiln_window_convert(job->window, job->dialect, job->done, job->file);
    job->done = NULL;
    end(job, false);
    return true;
}

static void on_answer(Conversion *job, const char *response)
{
    if (!g_str_equal(response, "convert") || !is_open(job))
        end(job, false);
    else if (!restart_if_stale(job))
        commit(job);
}

static void ask(Conversion *job)
{
    AdwMessageDialog *dialog = kiln_dialog_new(
        GTK_WINDOW(job->window), _("Convert to %s?"), kiln_dialect(job->dialect)->name,
        _("The following will be lost or changed. Undo brings the song back."));

    kiln_dialog_set_list(dialog, job->losses);
    kiln_dialog_add(dialog, "cancel", _("_Cancel"), ADW_RESPONSE_DEFAULT);
    kiln_dialog_add(dialog, "convert", _("C_onvert Anyway"), ADW_RESPONSE_DESTRUCTIVE);
    g_signal_connect_swapped(dialog, "response", G_CALLBACK(on_answer), job);
    gtk_window_present(GTK_WINDOW(dialog));
}

static void refuse(Conversion *job)
{
    AdwMessageDialog *dialog =
        kiln_dialog_new(GTK_WINDOW(job->window), _("Could Not Convert to %s"),
                        kiln_dialect(job->dialect)->name, job->error->message);

    kiln_dialog_add(dialog, "cancel", _("_Close"), ADW_RESPONSE_DEFAULT);
    gtk_window_present(GTK_WINDOW(dialog));
    end(job, false);
}

static void finish(gpointer data)
{
    Conversion *job = data;

    if (!is_open(job)) {
        end(job, false);
        return;
    }
    gtk_widget_set_cursor(GTK_WIDGET(job->window), NULL);
    if (!restart_if_stale(job))
        (job->error ? refuse : job->losses->len > 0 ? ask : commit)(job);
}

void kiln_window_convert(KilnWindow *self, KilnDialectId dialect, KilnConverted done, GFile *file)
{
    Conversion *job = g_new0(Conversion, 1);

    kiln_window_finish_typing(self);
    job->window = g_object_ref(self);
    job->dialect = dialect;
    job->done = done;
    g_set_object(&job->file, file);
    job->source = KILN_REF(kiln_session_get_song(self->session));
    job->losses = g_ptr_array_new_with_free_func(g_free);
    gtk_widget_set_cursor_from_name(GTK_WIDGET(self), "progress");
    kiln_run_in_background(convert_in_thread, finish, job);
}

void kiln_window_convert_to(KilnWindow *self, const char *format_name)
{
    const KilnFormat *format = kiln_format_find(format_name);

    if (format && format->content == KILN_CONTENT_SONG &&
        format->dialect != kiln_session_get_song(self->session)->dialect)
        kiln_window_convert(self, format->dialect, NULL, NULL);
}

void kiln_window_choose_conversion(KilnWindow *self)
{
    const KilnDialectId own = kiln_session_get_song(self->session)->dialect;
    g_autofree char *body = g_strdup_printf(
        _("This is a %s song. Whatever another format cannot hold is listed first."),
        kiln_dialect(own)->name);
    AdwMessageDialog *dialog = kiln_dialog_new(GTK_WINDOW(self), "%s", _("Convert to…"), body);

    kiln_dialog_add(dialog, "cancel", _("_Cancel"), ADW_RESPONSE_DEFAULT);
    for (KilnDialectId dialect = 0; dialect < KILN_DIALECTS; dialect++)
        if (dialect != own)
            kiln_dialog_add(dialog, kiln_dialect_format(dialect)->name, kiln_dialect(dialect)->name,
                            ADW_RESPONSE_DEFAULT);
    g_signal_connect_object(dialog, "response", G_CALLBACK(kiln_window_convert_to), self,
                            G_CONNECT_SWAPPED);
    gtk_window_present(GTK_WINDOW(dialog));
}
