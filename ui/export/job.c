#include "ui/export/export.h"

#include "core/base/i18n.h"
#include "ui/widgets/field-support.h"
#include "ui/window/dialogs.h"
#include "ui/window/transfer.h"

#include <stdatomic.h>

enum { STEPS = 1000, REFRESH_MILLISECONDS = 100 };

typedef struct {
    KilnWindow *window;
    KilnExport export;
    GFile *file;
    GCancellable *cancellable;
    GtkInfoBar *banner;
    GtkProgressBar *bar;
    guint timer;
    atomic_int done; /* of STEPS */
    GError *error;
} Job;

static void job_free(Job *job)
{
    kiln_value_unref(job->export.song);
    g_object_unref(job->window);
    g_object_unref(job->file);
    g_object_unref(job->cancellable);
    g_clear_object(&job->banner);
    g_clear_object(&job->bar);
    g_clear_error(&job->error);
    g_free(job);
}

static bool note_progress(double done, void *data, GError **error)
{
    Job *job = data;

    atomic_store(&job->done, (int)(done * STEPS));
    return !g_cancellable_set_error_if_cancelled(job->cancellable, error);
}

static gboolean show_progress(gpointer data)
{
    Job *job = data;

    gtk_progress_bar_set_fraction(job->bar, (double)atomic_load(&job->done) / STEPS);
    return G_SOURCE_CONTINUE;
}

static void run_in_thread(gpointer data)
{
    Job *job = data;

    kiln_export_run(&job->export, &job->error);
}

static void finish(gpointer data)
{
    Job *job = data;
    GtkWindow *window = GTK_WINDOW(job->window);
    g_autofree char *name = kiln_file_display_name(job->file);
    g_autofree char *report = g_strdup_printf(_("Exported “%s”"), name);

    g_source_remove(job->timer);
    kiln_banner_remove(job->banner);
    if (job->error && !g_cancellable_is_cancelled(job->cancellable))
        kiln_report(gtk_window_get_application(window) ? window : NULL, _("Could Not Save “%s”"),
                    job->file, job->error->message);
    else if (!job->error && gtk_window_get_application(window))
        kiln_session_tell(kiln_window_get_session(job->window), report);
    job_free(job);
}

static void begin(Job *job)
{
    g_autofree char *name = kiln_file_display_name(job->file);
    g_autofree char *text = g_strdup_printf(_("Exporting “%s”"), name);

    job->banner = g_object_ref(kiln_window_add_banner(job->window, GTK_MESSAGE_INFO, text));
    job->bar = g_object_ref_sink(
        g_object_new(GTK_TYPE_PROGRESS_BAR, "hexpand", true, "valign", GTK_ALIGN_CENTER, NULL));
    kiln_set_accessible_label(GTK_WIDGET(job->bar), text);
    gtk_info_bar_set_show_close_button(job->banner, false);
    gtk_info_bar_add_child(job->banner, GTK_WIDGET(job->bar));
    gtk_info_bar_add_button(job->banner, _("_Cancel"), GTK_RESPONSE_CANCEL);
    g_signal_connect_object(job->banner, "response", G_CALLBACK(g_cancellable_cancel),
                            job->cancellable, G_CONNECT_SWAPPED);
    job->timer = g_timeout_add(REFRESH_MILLISECONDS, show_progress, job);
    kiln_run_in_background(run_in_thread, finish, job);
}

static void on_answer(Job *job, const char *response)
{
    if (g_str_equal(response, "replace"))
        begin(job);
    else
        job_free(job);
}

void kiln_export_start(KilnWindow *window, const KilnExport *export, bool may_replace)
{
    Job *job = g_new(Job, 1);
    g_auto(GStrv) paths = kiln_export_paths(export);
    g_autoptr(GPtrArray) taken = g_ptr_array_new_with_free_func(g_free);

    *job = (Job){ g_object_ref(window), *export, g_file_new_for_path(export->path),
                  g_cancellable_new() };
    kiln_value_ref(export->song);
    job->export.path = g_file_peek_path(job->file);
    job->export.options.progress = note_progress;
    job->export.options.data = job;
    for (char **path = paths; *path; path++)
        if (!(may_replace && g_str_equal(*path, export->path)) &&
            g_file_test(*path, G_FILE_TEST_EXISTS))
            g_ptr_array_add(taken, g_filename_display_basename(*path));
    if (taken->len == 0) {
        begin(job);
        return;
    }

    AdwMessageDialog *dialog =
        kiln_dialog_new(GTK_WINDOW(window), "%s", _("Replace These Files?"), NULL);

    kiln_dialog_set_list(dialog, taken);
    kiln_dialog_add(dialog, "cancel", _("_Cancel"), ADW_RESPONSE_DEFAULT);
    kiln_dialog_add(dialog, "replace", _("_Replace"), ADW_RESPONSE_DESTRUCTIVE);
    g_signal_connect_swapped(dialog, "response", G_CALLBACK(on_answer), job);
    gtk_window_present(GTK_WINDOW(dialog));
}
