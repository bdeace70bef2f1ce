#include "ui/assets/transfer.h"

#include "core/base/file.h"
#include "core/base/i18n.h"
#include "core/edit/assets/list.h"
#include "ui/assets/kinds.h"
#include "ui/window/dialogs.h"
#include "ui/window/transfer.h"

enum { LONGEST_NAME = 120 };

KilnAssetKind kiln_stored_kind(const KilnSong *song, KilnAssetKind kind)
{
    return kiln_dialect(song->dialect)->sample_instruments ? KILN_ASSET_SAMPLE : kind;
}

char *kiln_asset_file_name(const KilnSong *song, KilnAssetKind kind, uint32_t index)
{
    const KilnAssetTraits *traits = kiln_asset_traits(kiln_stored_kind(song, kind));
    g_autofree char *name =
        kiln_text_to_utf8(kiln_asset_name(song, kiln_listed_kind(song, kind), index));

    name[kiln_text_fit(name, LONGEST_NAME)] = '\0';
    return g_strconcat(*name ? g_strdelimit(name, "/\r\n", '-') : _(traits->unnamed), ".",
                       kiln_format_find(traits->format)->extension, NULL);
}

void kiln_export_asset(KilnWindow *window, KilnAssetKind kind, GFile *file)
{
    KilnSession *session = kiln_window_get_session(window);
    const KilnSong *song = kiln_session_get_song(session);
    const KilnAssetTraits *traits = kiln_asset_traits(kiln_stored_kind(song, kind));
    const int32_t index = kiln_session_get_asset(session, kind);

    if (index < 0)
        return;

    kiln_auto(const KilnSong) alone = traits->alone(song, (uint32_t)index);
    g_autofree char *uri = g_file_get_uri(file);
    const KilnFormat *format = kiln_format_for_content(uri, traits->content);

    kiln_store(&(KilnStore){ GTK_WINDOW(window), alone, file,
                             .format = format && format->write ? format : NULL });
}

typedef struct {
    KilnWindow *window;
    const KilnSong *song;
    KilnAssetKind kind;
    GFile *folder;
    GFile *file; /* the last that was begun */
    uint32_t saved;
    GPtrArray *losses;
    GError *error;
} Export;

static GFile *vacant_file(const Export *job, uint32_t index)
{
    g_autofree char *own = kiln_asset_file_name(job->song, job->kind, index);

    for (uint32_t copy = 1;; copy++) {
        g_autofree char *name = copy == 1 ? g_strdup_printf("%02X %s", index, own)
                                          : g_strdup_printf("%02X-%u %s", index, copy, own);
        g_autoptr(GFile) file = g_file_get_child(job->folder, name);

        if (!g_file_query_exists(file, NULL))
            return g_steal_pointer(&file);
    }
}

static bool write_one(Export *job, uint32_t index)
{
    const KilnAssetTraits *traits = kiln_asset_traits(kiln_stored_kind(job->song, job->kind));
    kiln_auto(const KilnSong) alone = traits->alone(job->song, index);

    g_clear_object(&job->file);
    job->file = vacant_file(job, index);

    const char *path = kiln_local_path(job->file, &job->error);
    g_autoptr(GBytes) content =
        path ? kiln_format_find(traits->format)->write(alone, job->losses, &job->error) : NULL;

    return content && kiln_file_write(path, content, &job->error);
}

static void write_in_thread(gpointer data)
{
    Export *job = data;
    const KilnSong *song = job->song;
    const bool samples = kiln_stored_kind(song, job->kind) == KILN_ASSET_SAMPLE;

    /* A sound file cannot be empty. */
    for (uint32_t i = 0; i < kiln_count(kiln_assets(song, job->kind)) && !job->error; i++)
        if (!samples || kiln_song_sample(song, i)->frames > 0)
            job->saved += write_one(job, i);
}

static void report(const Export *job)
{
    g_autofree char *news = g_strdup_printf(
        g_dngettext(GETTEXT_PACKAGE, "Saved %u file", "Saved %u files", job->saved), job->saved);

    if (job->error) {
        kiln_report(GTK_WINDOW(job->window), _("Could Not Save “%s”"), job->file,
                    job->error->message);
    } else if (job->losses->len > 0) {
        AdwMessageDialog *dialog = kiln_dialog_new(GTK_WINDOW(job->window), "%s", news,
                                                   _("The files differ from the song in this:"));

        kiln_dialog_set_list(dialog, job->losses);
        kiln_dialog_add(dialog, "cancel", _("_Close"), ADW_RESPONSE_DEFAULT);
        gtk_window_present(GTK_WINDOW(dialog));
    } else {
        kiln_session_tell(kiln_window_get_session(job->window), news);
    }
}

static void finish(gpointer data)
{
    g_autofree Export *job = data;

    if (gtk_window_get_application(GTK_WINDOW(job->window)))
        report(job);
    g_clear_error(&job->error);
    g_clear_object(&job->file);
    g_ptr_array_unref(job->losses);
    g_object_unref(job->folder);
    kiln_value_unref(job->song);
    g_object_unref(job->window);
}

void kiln_export_all_assets(KilnWindow *window, KilnAssetKind kind, GFile *folder)
{
    Export *job = g_new0(Export, 1);

    *job = (Export){ g_object_ref(window),
                     KILN_REF(kiln_session_get_song(kiln_window_get_session(window))), kind,
                     g_object_ref(folder), .losses = g_ptr_array_new_with_free_func(g_free) };
    kiln_run_in_background(write_in_thread, finish, job);
}
