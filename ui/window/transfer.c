#include "ui/window/transfer.h"

#include "core/base/error.h"
#include "core/base/file.h"
#include "core/base/i18n.h"
#include "core/export/convert/convert.h"
#include "ui/window/dialogs.h"

const char *kiln_local_path(GFile *file, GError **error)
{
    const char *path = g_file_peek_path(file);

    if (!path)
        g_set_error_literal(error, KILN_ERROR, KILN_ERROR_UNSUPPORTED,
                            _("Kiln can only use files on this computer or on a mounted drive"));
    return path;
}

typedef struct {
    KilnJobStep *work, *finish;
    gpointer job;
    GApplication *application;
} HeldJob;

static void work_held(gpointer data)
{
    const HeldJob *held = data;

    held->work(held->job);
}

static void finish_held(gpointer data)
{
    g_autofree HeldJob *held = data;

    held->finish(held->job);
    g_application_release(held->application);
}

void kiln_run_in_background(KilnJobStep *work, KilnJobStep *finish, gpointer job)
{
    const HeldJob held = { work, finish, job, g_application_get_default() };

    g_application_hold(held.application);
    kiln_job_run(work_held, finish_held, g_memdup2(&held, sizeof held));
}

/* Loading */

typedef struct {
    GtkWindow *parent;
    GFile *file;
    KilnLoadDone done;
    GObject *object;
    KilnLoaded loaded;
    GError *error;
} LoadJob;

static void load_in_thread(gpointer data)
{
    LoadJob *job = data;
    const char *path = kiln_local_path(job->file, &job->error);

    if (path)
        kiln_format_load(path, &job->loaded, &job->error);
}

static void finish_load(gpointer data)
{
    g_autofree LoadJob *job = data;
    const bool still_open = gtk_window_get_application(job->parent);

    if (still_open && job->error) {
        gtk_window_present(job->parent);
        kiln_report(job->parent, _("Could Not Open “%s”"), job->file, job->error->message);
    } else if (still_open) {
        job->done(job->object, job->file, &job->loaded);
    }
    kiln_loaded_clear(&job->loaded);
    g_clear_error(&job->error);
    g_object_unref(job->object);
    g_object_unref(job->file);
    g_object_unref(job->parent);
}

void kiln_load(GtkWindow *parent, GFile *file, KilnLoadDone done, gpointer object)
{
    LoadJob *job = g_new0(LoadJob, 1);

    job->parent = g_object_ref(parent);
    job->file = g_object_ref(file);
    job->done = done;
    job->object = g_object_ref(object);
    kiln_run_in_background(load_in_thread, finish_load, job);
}

/* Storing */

typedef struct {
    KilnStore store;
    bool may_replace, may_lose;
    bool name_taken; /* stopped for want of `may_replace` */
    GPtrArray *losses;
    GError *error;
    bool stored;
} StoreJob;

static bool write_file(StoreJob *job)
{
    const char *path = kiln_local_path(job->store.file, &job->error);

    if (!path)
        return false;
    job->name_taken = !job->may_replace && g_file_test(path, G_FILE_TEST_EXISTS);
    if (job->name_taken)
        return false;
    g_ptr_array_set_size(job->losses, 0);

    g_autoptr(GBytes) content =
        kiln_convert_and_write(job->store.song, job->store.format, job->losses, &job->error);

    return content && (job->may_lose || !job->losses->len) &&
           kiln_file_write(path, content, &job->error);
}

static void store_in_thread(gpointer data)
{
    StoreJob *job = data;

    job->stored = write_file(job);
}

static void end_store(StoreJob *job, bool stored)
{
    if (job->store.done)
        job->store.done(&job->store, stored);
    kiln_value_unref(job->store.song);
    g_object_unref(job->store.file);
    g_object_unref(job->store.parent);
    g_ptr_array_unref(job->losses);
    g_clear_error(&job->error);
    g_free(job);
}

static void finish_store(gpointer data);

static void on_answer(StoreJob *job, const char *response)
{
    if (g_str_equal(response, "cancel")) {
        end_store(job, false);
        return;
    }
    *(job->name_taken ? &job->may_replace : &job->may_lose) = true;
    kiln_run_in_background(store_in_thread, finish_store, job);
}

static void ask(StoreJob *job, const char *heading_format, const char *body, const char *consent)
{
    g_autofree char *name = kiln_file_display_name(job->store.file);
    AdwMessageDialog *dialog = kiln_dialog_new(job->store.parent, heading_format, name, body);

    if (!job->name_taken)
        kiln_dialog_set_list(dialog, job->losses);
    kiln_dialog_add(dialog, "cancel", _("_Cancel"), ADW_RESPONSE_DEFAULT);
    kiln_dialog_add(dialog, "proceed", consent, ADW_RESPONSE_DESTRUCTIVE);
    g_signal_connect_swapped(dialog, "response", G_CALLBACK(on_answer), job);
    gtk_window_present(GTK_WINDOW(dialog));
}

static void finish_store(gpointer data)
{
    StoreJob *job = data;

    if (job->stored) {
        end_store(job, true);
    } else if (job->error) {
        kiln_report(job->store.parent, _("Could Not Save “%s”"), job->store.file,
                    job->error->message);
        end_store(job, false);
    } else if (job->name_taken) {
        ask(job, _("Replace “%s”?"), _("A file with this name exists already."), _("_Replace"));
    } else {
        ask(job, _("“%s” Cannot Hold Everything"), _("The following will be lost or changed."),
            _("_Save Anyway"));
    }
}

/* The file dialog has asked about replacing the name that was typed, but not a completed one. */
static void choose_format(StoreJob *job)
{
    KilnStore *store = &job->store;
    const KilnFormat *usual = kiln_format_for_song(store->song);
    g_autofree char *uri = g_file_get_uri(store->file);

    store->format = kiln_format_for_path(uri, store->source);
    if (store->format && store->format->write && store->format->content == usual->content)
        return;

    g_autofree char *completed = g_strconcat(uri, ".", usual->extension, NULL);

    g_object_unref(store->file);
    store->file = g_file_new_for_uri(completed);
    store->format = usual;
    job->may_replace = false;
}

void kiln_store(const KilnStore *store)
{
    StoreJob *job = g_new0(StoreJob, 1);

    job->store = *store;
    g_object_ref(store->parent);
    g_object_ref(store->file);
    kiln_value_ref(store->song);
    job->may_replace = true;
    job->losses = g_ptr_array_new_with_free_func(g_free);
    if (!store->format)
        choose_format(job);
    kiln_run_in_background(store_in_thread, finish_store, job);
}
